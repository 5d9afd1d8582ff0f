schema: 1
formats:
  lock: 1
  raw: 1
profile: full
own_manifest: false
created: 2026-12-18T05:05:50Z
source:
  commit: a3f439bde99a6a65aa30ce3982500933f8080518
  dirty: false
host:
  cpu_model: Intel(R) Xeon(R) Processor @ 2.00GHz
  architecture: x86_64
  logical_cpus: 2
  memory_mib: 24105
  system: Linux (Debian GNU/Linux 12)
  kernel: 6.18.44-fc-v2836
  affinity: '1'
  policy:
    driver: unavailable
    governor: unavailable
    energy_preference: unavailable
    turbo: unavailable
tracks:
  portable:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: 036e094da41df6aa3ad84382c71fd3d063e5bd170e402f3dde33371b81d159e2
    backend: portable
    peers:
      gf2x:
        path: /usr/lib/x86_64-linux-gnu/libgf2x.so
        version: 1.3.0
        sha256: e7956bc61cd3646bb9084e730d467083e8b3613163c4f4831e67a64723ecfc74
        carryless: false
      ntl:
        path: /usr/lib/x86_64-linux-gnu/libntl.so
        version: 11.5.1
        sha256: c92025b0e1b8f07fb0b2f8c536da82e3c9655163018743825dfbe68c450c5164
        carryless: false
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: bbd6f2a8a6fcafcd492d0528fe76392f66899843c6c6aa73c39aa21f571b4798
    backend: avx512
    peers:
      gf2x:
        path: $GF2X_PREFIX/lib/libgf2x.a
        version: 1.3.0
        sha256: 609d89b5dc664bd0b3baee0f5dece7c4cd7167f59a98ed5d2731f0424dd7178c
        carryless: true
      ntl:
        path: $NTL_PREFIX/lib/libntl.a
        version: 11.5.1
        sha256: a7105815489a3e65a9511269debeb2ea8ebbd2e024f6275579fc00e9e255eb46
        carryless: true
