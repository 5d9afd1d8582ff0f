//! The peers against which our speed-ups are taken.

use ffr_records::{Method, Operation, Racer, Role};
use ffr_stats::Estimate;

use super::{Contest, Run};

/// A peer's label; for NTL, with its routine.
pub fn peer_name(peer: Racer, operation: Operation) -> String {
    match operation.ntl_routine().filter(|_| peer == Method::Ntl) {
        Some(routine) => format!("{} {routine}", peer.label()),
        None => peer.label().into(),
    }
}

/// The fastest peer in `contest`, and its paired time over that of the automatic choice. A specialist
/// whose flags gave it no carry-less multiplication is left out: nobody who wants speed builds it so.
pub fn over_fastest_peer(run: &Run, contest: &Contest) -> Option<(Racer, Estimate)> {
    let recorded = &run.record.tracks.tuned.peers;
    let is_fit =
        |racer: &Racer| !racer.method().is_some_and(|it| recorded.is_generic_specialist(it));
    contest.over_fastest(peers(contest).filter(is_fit), Method::Auto.into(), &run.bootstrap)
}

/// The same with such specialists.
pub fn over_any_peer(run: &Run, contest: &Contest) -> Option<(Racer, Estimate)> {
    contest.over_fastest(peers(contest), Method::Auto.into(), &run.bootstrap)
}

fn peers(contest: &Contest) -> impl Iterator<Item = Racer> {
    contest.racers().filter(|racer| racer.role() == Role::Peer)
}

/// The same among the operation's rivals, which are our own.
pub fn over_fastest_rival(run: &Run, contest: &Contest) -> Option<(Racer, Estimate)> {
    let rivals = contest.operation.rivals().into_iter().map(Into::into);
    contest.over_fastest(rivals, Method::Auto.into(), &run.bootstrap)
}

/// The sentences that must stand beside this run's speed-ups, each after a space.
pub fn caveats(run: &Run) -> String {
    let peers = &run.record.tracks.tuned.peers;
    let generic = [&peers.ntl, &peers.gf2x].into_iter().flatten().any(|peer| !peer.carryless);
    let generic = generic
        .then_some(" A peer was built without carry-less multiplication, which flatters us.");
    let inputs = (!run.record.has_fair_inputs()).then_some(
        " Half of this run's inputs took NTL's slow path, which flatters us in one reduction.",
    );
    let alone = (peers.ntl.as_ref().is_some_and(|ntl| ntl.lacks_gf2x()))
        .then_some(" NTL was built without gf2x, which flatters us in long products.");
    generic.into_iter().chain(alone).chain(inputs).collect()
}
