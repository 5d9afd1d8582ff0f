schema: 2
formats:
  lock: 1
  raw: 2
profile: full
own_manifest: false
created: 2026-12-20T00:06:52Z
source:
  commit: 10e1e34e789c26657a9fd6469ef7f7f63467813b
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '25'
    model: '17'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 32
      L1i: 32
      L2: 1024
      L3: 32768
    features:
    - sse2
    - pclmulqdq
    - avx2
    - bmi2
    - avx512f
    - avx512bw
    - avx512vl
    - avx512vbmi
    - avx512_vbmi2
    - vpclmulqdq
    - gfni
    siblings: '1'
    core_type: uniform
  architecture: x86_64
  logical_cpus: 2
  memory_mib: 24105
  system: Linux (Debian GNU/Linux 12)
  kernel: 6.18.44-fc-v3296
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
    binary_sha256: 09a6bd5073c3342d4922641440c3db7315bd38d94eec1556324cdba85835c0a9
    backend: portable
    peers:
      gf2x:
        path: /usr/lib/x86_64-linux-gnu/libgf2x.so
        version: 1.3.0
        sha256: e7956bc61cd3646bb9084e730d467083e8b3613163c4f4831e67a64723ecfc74
        carryless: false
        sse2: false
      ntl:
        path: /usr/lib/x86_64-linux-gnu/libntl.so
        version: 11.5.1
        sha256: c92025b0e1b8f07fb0b2f8c536da82e3c9655163018743825dfbe68c450c5164
        carryless: false
        sse2: false
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: a478c27356623b7b54e897ef890505392c4f6c77f4385122d07f32e947a5521b
    backend: avx512-vpclmul
    peers:
      gf2x:
        path: $GF2X_PREFIX/lib/libgf2x.a
        version: 1.3.0
        sha256: 3b3b4a9b3f06f53f2496140e611c1a868c9f005f2db1549cb773efa211351a6c
        carryless: true
        sse2: false
      ntl:
        path: $NTL_PREFIX/lib/libntl.a
        version: 11.5.1
        sha256: 26d8096e1cdeab9f03be69d36d849d2d79868a6d25b59c8092d6af7ce5a937f4
        carryless: true
        sse2: false
