schema: 3
formats:
  lock: 1
  raw: 3
profile: quick
own_manifest: false
created: 2026-12-25T03:51:39Z
source:
  commit: 59f002090deb4da85586699d756f364ab877a348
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
    binary_sha256: 8fcf6c91c882e6d3a9ee175495d399033682444d47c3d9fb11871a4dddcd86e8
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
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: 1ca7f28e69232ccec3f05c2a06028ca1563e0d2a9fcbcbe8f2b8e384d67c7e59
    backend: vpclmul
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
contenders:
- name: stand-in-ffr
  sha256: fc786f6396f7fcd55606163c95e7e2676e5bf01c3726df7ce1bf98c7617400c0
  build:
    compiler: cc (Debian 12.2.0-14+deb12u1) 12.2.0
    flags: -O2 -fPIC -shared -fno-semantic-interposition -Wl,-Bsymbolic
    library_sha256: fb2962409e046d1b030078c981f0f61d91c02ba0e81c1c3caa8952c4bc9d290b
  stands_in_for: ffr
