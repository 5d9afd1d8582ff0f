schema: 4
formats:
  lock: 1
  raw: 4
profile: full
own_manifest: true
created: 2026-12-25T16:56:04Z
source:
  commit: 7ad4f3f5136930b097bf4f569dc9b82ad53a1887
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '25'
    model: '1'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 32
      L1i: 32
      L2: 512
      L3: 32768
    features:
    - sse2
    - pclmulqdq
    - avx2
    - bmi2
    - vpclmulqdq
    siblings: '1'
    core_type: uniform
  architecture: x86_64
  logical_cpus: 2
  memory_mib: 24102
  system: Linux (Debian GNU/Linux 12)
  kernel: 7.3.0-fc-v793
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
    binary_sha256: a02da3a30445ae04ec82ba98effb016c84bed0df63812ddb1e3b386d156b4df3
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
        calls_gf2x: true
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3 -Ctarget-cpu=native more-features=adx,aes,avx,avx2,bmi1,bmi2,cmpxchg16b,f16c,fma,lzcnt,movbe,pclmulqdq,popcnt,rdrand,rdseed,sha,sse3,sse4.1,sse4.2,sse4a,ssse3,vaes,vpclmulqdq,xsave,xsavec,xsaveopt,xsaves
    binary_sha256: c0b5fd34370c8eb2607dd5a0be0d9700b6c4228b317c6463435198f6e025486e
    backend: vpclmul
    peers:
      gf2x:
        path: $GF2X_PREFIX/lib/libgf2x.a
        version: 1.3.0
        sha256: 31a2740fe00dead8ef15e5eba8f5409258ca881ad42c34b0ed7a92a4b02dab73
        carryless: true
        sse2: false
      ntl:
        path: $NTL_PREFIX/lib/libntl.a
        version: 11.5.1
        sha256: 138ed015f5d65e961581c71627f00f1c8909ff40c466df45124128663cbcadd6
        carryless: true
        sse2: false
        calls_gf2x: true
      specialists:
      - method: p3-binary-field
        version: 0.9.0-rc.2
        sha256: e9aa4e1da9c58a4603209cc6eb2cc302398f857859516d2415d059de02c432b4
        is_generic: false
      - method: polyval
        version: 0.7.3
        sha256: f0fa31d631f2b2cb2a544d0aa321ce847a94764d701ca2becc411138b93d49cd
        is_generic: false
      - method: ghash
        version: 0.6.0
        sha256: 2eecf2d5dc9b66b732b97707a0210906b1d30523eb773193ab777c0c84b3e8d5
        is_generic: false
      - method: generated-c
        version: cc (Debian 12.2.0-14+deb12u1) 12.2.0
        sha256: 6ef2f4da565697124d59c72683b4369bd630e3820e280c58754535210274c765
        is_generic: false
      - method: isa-l
        version: 2.30.0
        sha256: 865753eeb10dd0e0c3848e35b1c1833ef457b09757f72a6a402cf7d8c6829d3a
        is_generic: false
      - method: gf-complete
        version: unavailable
        sha256: abc7bc0151184e63a58942f404d5c4ca10f37bf259aa26bee13324079d1ae6dc
        is_generic: false
