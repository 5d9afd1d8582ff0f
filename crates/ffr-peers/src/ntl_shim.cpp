// C entry points for the NTL routines that the pipeline times. Operands stay in NTL's own types,
// so that no conversion is charged to NTL.
#include <NTL/GF2X.h>
#include <NTL/GF2XFactoring.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

using NTL::GF2X;
using NTL::GF2XModulus;
using NTL::ZZ;
using Factors = NTL::vec_pair_GF2X_long;
using Sequence = NTL::vec_GF2;

static_assert(NTL_BITS_PER_LONG == 64, "the bindings pass 64-bit words");

extern "C" {

// An address inside the library, by which the loader can name its file.
void* ffr_ntl_a_function() { return (void*)(long (*)(const GF2X&))NTL::IterIrredTest; }

GF2X* ffr_ntl_new() { return new GF2X; }
void ffr_ntl_free(GF2X* a) { delete a; }

void ffr_ntl_assign(GF2X* a, const uint64_t* words, size_t count) {
    a->xrep.SetLength(count);
    std::copy_n(words, count, a->xrep.elts());
    a->normalize();
}

const void* ffr_ntl_words(const GF2X* a, size_t* count) {
    *count = a->xrep.length();
    return a->xrep.elts();
}

GF2XModulus* ffr_ntl_modulus_new(const GF2X* g) { return new GF2XModulus(*g); }
void ffr_ntl_modulus_free(GF2XModulus* g) { delete g; }

size_t ffr_ntl_modulus_bytes(const GF2XModulus* g) {
    size_t words = g->f.xrep.length() + g->h0.xrep.length() + g->f0.xrep.length();
    for (long i = 0; i < g->stab.length(); i++) words += g->stab[i].xrep.length();
    // Each of these tables has one or two entries for each bit of a word.
    if (g->stab_ptr) words += NTL_BITS_PER_LONG;
    if (g->stab_cnt) words += NTL_BITS_PER_LONG;
    if (g->stab1) words += 2 * NTL_BITS_PER_LONG;
    return words * sizeof(uint64_t);
}

void ffr_ntl_rem(GF2X* out, const GF2X* a, const GF2XModulus* g) { rem(*out, *a, *g); }
void ffr_ntl_square(GF2X* out, const GF2X* a, const GF2XModulus* g) { SqrMod(*out, *a, *g); }

void ffr_ntl_square_repeatedly(GF2X* a, uint64_t count, const GF2XModulus* g) {
    while (count--) SqrMod(*a, *a, *g);
}

void ffr_ntl_multiply(GF2X* out, const GF2X* a, const GF2X* b, const GF2XModulus* g) {
    MulMod(*out, *a, *b, *g);
}

void ffr_ntl_gcd(GF2X* out, const GF2X* a, const GF2X* b) { GCD(*out, *a, *b); }
bool ffr_ntl_is_irreducible(const GF2X* g) { return IterIrredTest(*g) != 0; }
void ffr_ntl_sparse_irreducible(GF2X* out, size_t degree) { BuildSparseIrred(*out, degree); }
void ffr_ntl_product(GF2X* out, const GF2X* a, const GF2X* b) { mul(*out, *a, *b); }
void ffr_ntl_remainder(GF2X* out, const GF2X* a, const GF2X* b) { rem(*out, *a, *b); }
void ffr_ntl_divide(GF2X* q, GF2X* r, const GF2X* a, const GF2X* b) { DivRem(*q, *r, *a, *b); }

void ffr_ntl_multiply_once(GF2X* out, const GF2X* a, const GF2X* b, const GF2X* g) {
    MulMod(*out, *a, *b, GF2XModulus(*g));
}

void ffr_ntl_inverse(GF2X* out, const GF2X* a, const GF2X* g) {
    if (InvModStatus(*out, *a, *g)) clear(*out);
}

ZZ* ffr_ntl_exponent_new(const uint8_t* bytes, size_t count) { return new ZZ(NTL::ZZFromBytes(bytes, count)); }
void ffr_ntl_exponent_free(ZZ* e) { delete e; }
void ffr_ntl_power(GF2X* out, const GF2X* a, const ZZ* e, const GF2XModulus* g) { PowerMod(*out, *a, *e, *g); }
void ffr_ntl_power_of_x(GF2X* out, const ZZ* e, const GF2XModulus* g) { PowerXMod(*out, *e, *g); }

Factors* ffr_ntl_factor(const GF2X* a) { return new Factors(CanZass(*a)); }
void ffr_ntl_factors_free(Factors* factors) { delete factors; }

// The multiplicity of a factor, or 0 past the last.
size_t ffr_ntl_factor_at(GF2X* out, const Factors* factors, size_t index) {
    if (index >= (size_t)factors->length()) return 0;
    *out = (*factors)[index].a;
    return (*factors)[index].b;
}

Sequence* ffr_ntl_sequence_new(const GF2X* bits, size_t length) { return new Sequence(VectorCopy(*bits, length)); }
void ffr_ntl_sequence_free(Sequence* sequence) { delete sequence; }
void ffr_ntl_minimal_polynomial(GF2X* out, const Sequence* s) { MinPolySeq(*out, *s, s->length() / 2); }
}
