# What the pipeline measures. docs/formats.md describes the keys.
schema: 1
seed: 20261218

# The paper's controlled corpus. Without `gaps`, a grid takes the powers of two up to m/2.
grids:
  - degrees: &degrees [128, 512, 2048, 8192, 32768, 131072]
    weights: &base-weights [2, 3, 5, 9, 17, 33, 65]
  - degrees: [128]
    weights: [81, 97, 113, 121]
  - degrees: [512]
    weights: [97, 129, 193, 257, 385]
  - degrees: [2048, 8192]
    weights: [97, 129, 193, 257, 385, 513, 769, 1025]
  - degrees: [32768]
    weights: [97, 129, 161, 193, 225, 257, 321, 385, 513, 769, 1025]
  - degrees: [131072]
    weights: [97, 129, 193, 257, 385, 513, 641, 769, 897, 1025]

# The cells on which Serial is timed too.
serial:
  - degrees: *degrees
    weights: *base-weights
    gaps: [1, 2, 4, 8, 16, 32]
  - degrees: [512]
    weights: *base-weights
    gaps: [128, 256]
  - degrees: [2048]
    weights: *base-weights
    gaps: [128, 256, 512, 1024]
  - degrees: [8192]
    weights: *base-weights
    gaps: [128, 256, 512, 1024, 2048, 4096]
  - degrees: [32768]
    weights: *base-weights
    gaps: [128, 256, 512, 1024, 2048, 4096, 8192, 16384]

# The dense-map screen. The map's time does not depend on the taps, so a few cells tell all.
dense:
  - degrees: *degrees
    weights: [9, 65, 121, 385, 1025]
    gaps: [1]

# The cells on which setup time and plan bytes are measured.
setup:
  - degrees: *degrees
    weights: [9]
    gaps: [1]

# Online against planned FFR. The third gap is m/4.
online:
  - { degrees: [128], weights: [3, 9, 65], gaps: [1, 64, 32] }
  - { degrees: [2048], weights: [3, 9, 65, 513], gaps: [1, 64, 512] }
  - { degrees: [32768], weights: [3, 9, 65, 513], gaps: [1, 64, 8192] }
  - { degrees: [131072], weights: [3, 9, 65, 513], gaps: [1, 64, 32768] }

# The paper's four irreducible moduli. Their taps are facts from the authors' artifact, junyu33/ExSuwako.
rabin:
  - { name: rabin-128, polynomial: "128,127,119,115,111,65,61,5,0" }
  - { name: rabin-512, polynomial: "512,511,476,346,271,156,96,54,0" }
  - { name: rabin-2048, polynomial: "2048,2047,1995,1889,1745,1190,976,489,0" }
  - { name: rabin-8192, polynomial: "8192,8191,7542,7032,6529,5595,5234,2425,0" }

# The library against its peers, beyond the paper.
workloads:
  - { name: B-163, polynomial: "163,7,6,3,0", operations: [reduce, square, multiply] }
  - { name: B-233, polynomial: "233,74,0", operations: [reduce, square, multiply, inverse] }
  - { name: B-283, polynomial: "283,12,7,5,0", operations: [reduce, square, multiply] }
  - { name: B-409, polynomial: "409,87,0", operations: [reduce, square, multiply] }
  - { name: B-571, polynomial: "571,10,5,2,0", operations: [reduce, square, multiply, reduce-long] }
  - { name: GCM, polynomial: "128,7,2,1,0", operations: [reduce-long, inverse] }
  - { name: x^64+x^4+x^3+x+1, polynomial: "64,4,3,1,0", operations: [inverse] }
  - { name: CRC-3/GSM, polynomial: "0xb", operations: [checksum] }
  - { name: CRC-32, polynomial: "0x104c11db7", operations: [checksum] }
  - { name: CRC-64/ECMA-182, polynomial: "0x142f0e1eba9ea3693", operations: [checksum] }
  - { name: x^19937+x^881+1, polynomial: "19937,881,0", operations: [square-chain] }
  - { name: x^44497+x^8575+1, polynomial: "44497,8575,0", operations: [square-chain] }
  - name: MT19937
    operations: [irreducible]
    polynomial: >-
      19937, 19314, 19087, 18860, 18691, 18633, 18406, 18237, 18179, 18068, 17952, 17841, 17783,
      17725, 17498, 17445, 17329, 17271, 17160, 17044, 16933, 16875, 16822, 16817, 16595, 16590,
      16537, 16421, 16368, 16363, 16252, 16141, 16136, 16025, 15967, 15909, 15682, 15629, 15576,
      15513, 15455, 15349, 15344, 15228, 15117, 15059, 15006, 15001, 14953, 14779, 14774, 14721,
      14605, 14552, 14547, 14436, 14325, 14320, 14209, 14151, 14093, 13866, 13813, 13760, 13697,
      13639, 13533, 13528, 13412, 13301, 13243, 13190, 13185, 13137, 12963, 12958, 12905, 12789,
      12736, 12731, 12673, 12620, 12509, 12504, 12393, 12335, 12277, 11997, 11944, 11881, 11838,
      11717, 11712, 11611, 11485, 11384, 11374, 11321, 11215, 11157, 11147, 11089, 10920, 10761,
      10693, 10128, 9969, 9901, 9505, 8206, 7979, 7752, 7583, 7525, 7477, 7129, 6569, 6337, 5661,
      4753, 4362, 4135, 3908, 3681, 3454, 3227, 3000, 2773, 2493, 1870, 1643, 1585, 1416, 1189, 0
  # Random moduli. The first two are those of `ffr search --primitive --dense --seed 1`.
  - { name: dense 128, polynomial: "0x180d691eeeb0538b55aab25584076a36f", operations: [power, power-of-x, primitive] }
  - name: dense 1024
    operations: [power, power-of-x, primitive]
    polynomial: "\
      0x19981b4a64fc951e3c21ea7f7c929d20124b5106cbe76392a886bae97afc3dbc9751a827bedf51853b416941a32eaf0f50012330d04228\
      f3802ae4d7c2a8c9d3b0899675a2e2dca9f49f99300c92b57acf6056bf0f406ec3b0deb2a3c15c011b04ec9fbefd364d3f89bcd7cb71c1e4\
      0e8aa68670fbfa70b51809ad087c150fe05"
  - name: dense 1279
    operations: [multiply]
    polynomial: "\
      0xe7aee02bc433f68c76ac96364300b579679789a24cdf5a2ae04393e3f782bd8df8b96cc62cfec6d74c66f6e5490ffe65208c15610455af\
      5888d32c5bd10c07fc3338649ac37832bf69d5822be3b8f0447c0b27bb6366f6f5e761d735414f96152686f57db0100019fc73fbeb77b498\
      60a889d7a67257d17de99fd26049a89e37c964fb0708bae0b647678753448be04e9383e8dcd9661a5103b030aa62a29289"
  - name: dense 2048
    operations: [multiply]
    polynomial: "\
      0x1c831fc58d857fb49128c32427a467978b8a42cb6a5ca8fc3429d57a9bbfff645973cfeb5f0214936a113b4832bad419ceab6dbbfb1785\
      201c03c7c28cf51a7561a85c3b9e6d504d79d9a32869800cb9182714a0047dd2f41b62c9ce904b1b13c94ffc14db32c9c94b9377b8f719e5\
      8c0e44ae727246f176bb073708305fbf7c491a943831e21e4c2877709c2c0a7f8fb239cf3b85a2e48430ec5cae8603ab88fca9a1de1fc7c8\
      edf337906dc98069718fb0a41a150482b92b831091f5ef51a8bb8a67c6cbbdede0b67b26906f113fc5c9124675a99c6609666247c650a0ad\
      26cedd2ce50250c727b99211ab4875ca35f23a06b52357d63e1514a708a96710e39"
  - name: dense 19937
    operations: [multiply, power, power-of-x]
    polynomial: "\
      0x2fef4d1ae794600fa9f661138df05a8ecf1e369a9069edb2f908df091c1c08e5029e680977a8a128313834271eec6f6c0ceb1993089c93\
      1d36c92bcbdcb64e5e3a3ff48a23e608ef4588088fdc8a1a8d8a44aad586fd827c29902f06d3b0c30539ddc849dc8ce1add3ffbc4a8d0944\
      3e3b85d14ad29129f612a0f933f855349fa0647bfebcc8280eea8e89cc67587f729fec4e5ca1be23a6a68c6aeda1cd2321dd3cde6b5d3b35\
      56d99d3e97a2067fb4a24365cc8573d2d5906c078522f3604489e845bd4dd0a744d95b44d934d63e83430f693b3060096a318414e0ffd34a\
      63f1593e1ca1cc2ec9bbc028ba51a95506cd9c575948b987ee1b4fbb339be58cc156cf99eca594eb135f3e7abc36b7184cf6beb38143d6ce\
      467a004570e4d8faf046d360dc81f73fd9db90e5c452ea4c8115058d17dc947b0ee49359b42d926c42013318eb8811ba946ff674e362a997\
      068a7e9af31e1b4fe186205e009c6657f76f2127573585d656e338f51a2e4160c8705b25675178d54304ac0b6ab2fb185cb70565583cad0a\
      c2c6ead698775cd5c3db377b6d205fd5671cfbd46e00dea72406eb4d4a6ec283496ee9a199d705a948e7ffb005370db97c0e893e6676a6a5\
      df71d4e1ba5e2fe8d114435fbc8938d059ccd0e8af43b02e605ca8477ed33fc9dfc6b7e15177d86b89ea6afafc285ec316fdb995aef36275\
      f4b305c604ab745689fe8d3c9599d3ae9283c2b84075c0663986fe76ab49f1324ade8933f4f460db3dc1a6aa5b16fba989ea7b4a51140ecc\
      6b75cd8b2e785c1554bbbc3bd91ebcca2f90c548d8911296e6dec0bab46814111836032192f0dc0ce318a8983063d56c314b1d20cf7d481d\
      65b31ea045ffddc976f994ef32e933cb3e36e725a28d00b30cd4eb0f5b76d764d537e3bddfe72cab5cca773464ad7e371be56714369a7ebb\
      f3ac0959b6746fe15fed8c818e5641adac1710477fe1e3bc4b62fe7a13f32e927646327dfc66a60fe8cb55d10c600aa66cd9435b3240004c\
      137d86502ce8c45713015762fe285896f3c2a52b92ca127c22568fd64c0dc52c0b6b91cb72e3a400fa3aaf4032412f4267b093d5664783a3\
      69c9c405399e4bb3b0a89328146f46be684bf29dbd02a676115bb562f614a3c54db260c04d30bda52cd8c6c7eb3cb8481629da8b3b302151\
      af7df05ab27e508d7a2c2e3103efc48cd997d6b9bdc44c9dacb08a7d2ff46f26331b9b1592850d451d1f76541428aff9221d7f703ea23276\
      f0cf6b31d4a6d49f02ac5a98c857f4cd6a3fad293b185001491ee011a507bdc4fa9a06878c3479a27533366a76d219966fc7dc7e44f22564\
      4ee8557345fc016ae906dadd76c1cc7af7bee9c065cd881f0f13d48480fd66a0cfe9520587901cac13f3ad65513657ccf433178eec66ec88\
      3a829ba9a26f21ff8f969a2463db54080f963ab1ef7e2c10a83da6289ebebab6f2476e20f53ce1be1fcdf120d65d86de40ffb5f1d213a15f\
      fcbb24f49ba915390718c956a4457255f467a4f0445ea71282868b488320a1b5964f40bf99c67c1a8ae5468136b5d12aa06e25627f5b5b72\
      2e32b85723877e5cb5989673f9571541e20cdcd7c0da2a52f729f2310459beeed0a30de1fa68df2bb1724ccc32b4cd8fa0be540c8bf43295\
      23773f59c72294e0417801bdfbd75ebeb4c43600080a0dd7a8fce1102782bb07714284fe37152c35ab324c1b8a06910f8f54dcdb505a12d5\
      65c7cb7af5d16e2adf89f0711dabbd5ed6b9bb49e8ec7ae2755c7bc78eae0de3aae4a4a52a52ff47c4e2bc53cf57cf5d7e66bbb008020ec7\
      9e3475aec9ffb9b465fb99630f8cbc6ab186031f8f45096b07d34cc4c39cc2c4fa7c58ed8002a895192eeac3ca1ebfd7abcb159c97c5c8aa\
      725589c3f7de03eb40a50d12bbeac85b0d1e71c60cabd5beacf41b5bd46f33b4a6d138be501b1b5ba2dce2a3c82ea804e47883cf328b0b88\
      51394ab40ef006dbe89d968992ba058524acb68ef43f2bf8116cc052c454b890a69bc7e0d3acff138ee250a0af80a2d2a1f64ef4073cf322\
      d96f94df4f7e915d88107233a71c64aa6626613fc344c2a7e3bc83e137f4a7f9552ad10a2ce1187924d073d3a12d533f248dc27f5fa7c691\
      060c6c18ebc82f780cd7eb2916d51a6d169329f4e002c261b0f65928f57cee165b9d4a9d5a6552a086c7807c6f256e6c65102cdf3e3db87d\
      0f0df52ca40ad5a193b7d8c58514531669d416202c55fa8adedd33e4c17249c123a8e353d1eac34114f712f7b752f33c60ffad1709261046\
      c6bf6e15ef1203f9bdc7b2a55ccf7fb6c06eae6cd16ea2d9c6551d20f17fe2094bb87d26d6006f88845c8d6eb30679bbc99adbe5c1711d91\
      7059741cac5e645607d8dc7910e4abb5c15e50d637e70ec95eaf0aabe1f0a4074c0466abff5eeeb5d2e924946ee60ed96d3a7a7dc068e025\
      5021bcae942eabe1f3cb29047c05aca301c9b9be50b47f72101b94bb1db284282a99a84340f9ce1fb2908abd216bdd2cea5995dc631cc8b0\
      bf4c7ef97ad997fe569d16ce53c2285fcfc9bfead68902a0bb565a750a86620a31c105dda52a8d629c76859d313b933e7986492dbffd3f1e\
      6d197b31ba7c45f4153db471073d56b9026804380a77f47cbb770a172353a2f3a6e379c467ac9d81da2ee3e2bcd8b896d5d1fdd6f23fd2e5\
      f7693c961b248aa60bdbf10bc5c73c3b89e8172cfbd378adc1adcd1376b743cf375e415bffbcc5f87da9f83423ef946caa674250455a8964\
      3a6111b16cd7643b9841813e315ce0bd08c0431fdda0dd4f4592704a8ae4ee403521e79ace52beb2c596f829c5f763b7d50d309afe4bd0cf\
      296a98c092eeab09ceeda89ab3d77b54acc4bbd1f445713209e1f5891e11956e90734c1a04b1c9a09a9992bd16dce4961dfc67e4ee24d85c\
      27e3a06fdbc68a03ce26eec85f6eafac0d1c16aedd2147e1fbdb33b5843413e0f239e37ddf078c6eaa05495553096d97e9bd800629164b42\
      63e168f52fbb15132172387a79ff2d9d2ed0edf03d61242abfe6199400beb4f292069c7053bbab9fa013578173a154a552dcc72c5250467f\
      306bacca54bde5270789beb9ca3674bc34aec0b8df95865a8fee9cbf1f1ecda49d73486313aefda1d39b6b7f659d5c803aeda462cd3a3d6a\
      d1753aaffc1690ea617eeebd079cee2104cd21c70fd2ef8b760793fb2421390e08f1a2a713ccf08811d4dfcbe8eef961ba30bf506bb99f5e\
      90001dcf732da6bf389123ca07c173525b366dd621a0e25a1ba1c9b895484631cba3ec0fdd7c01823b882144bed942bebedef617e4e0a0ce\
      1dc70abf9f358d352f7849d9f22d1b6444eb26c71f4c67dab2bf516b9bfd426e3109accbe2900b26b8e76d46a53a05384a53f4efb0be8893\
      18157e74e8672df121cb347ce8641435628a5c7064c54e45e83b655a155e33099cff2d2f47177dba955efd9da0ac94cf7960f0498dd92635\
      bd29c936c74aeb98e725fd67c44236e90c3f3d44303026993d540581907"
  # The calls that people write, modulo irreducible polynomials.
  - name: AES
    polynomial: "8,4,3,1,0"
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply]
  - name: x^16+x^5+x^3+x+1
    polynomial: "16,5,3,1,0"
    least_profile: full
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: x^32+x^7+x^3+x^2+1
    polynomial: "32,7,3,2,0"
    least_profile: full
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: x^64+x^4+x^3+x+1
    polynomial: "64,4,3,1,0"
    least_profile: quick
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, one-inverse,
      irreducible]
  - name: x^89+x^38+1
    polynomial: "89,38,0"
    least_profile: full
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: GCM
    polynomial: "128,7,2,1,0"
    least_profile: quick
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, one-inverse]
  - name: dense 128
    polynomial: "0x180d691eeeb0538b55aab25584076a36f"
    least_profile: full
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: B-163
    polynomial: "163,7,6,3,0"
    least_profile: full
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: x^191+x^9+1
    polynomial: "191,9,0"
    least_profile: full
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: B-233
    polynomial: "233,74,0"
    least_profile: quick
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, one-inverse,
      irreducible]
  - name: x^256+x^10+x^5+x^2+1
    polynomial: "256,10,5,2,0"
    least_profile: full
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: B-283
    polynomial: "283,12,7,5,0"
    least_profile: full
    operations: [element-square, element-multiply, operator-multiply, first-multiply, irreducible]
  - name: x^359+x^68+1
    polynomial: "359,68,0"
    least_profile: full
    operations: [element-square, element-multiply, operator-multiply, first-multiply, irreducible]
  - name: B-409
    polynomial: "409,87,0"
    least_profile: full
    operations: [element-square, element-multiply, first-multiply, irreducible]
  - name: B-571
    polynomial: "571,10,5,2,0"
    least_profile: quick
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: x^607+x^105+1
    polynomial: "607,105,0"
    least_profile: full
    operations: [square, element-square, element-multiply, first-multiply, irreducible]
  - name: x^769+x^120+1
    polynomial: "769,120,0"
    least_profile: full
    operations: [square, element-square, element-multiply, first-multiply, irreducible]
  - name: x^1223+x^255+1
    polynomial: "1223,255,0"
    least_profile: quick
    operations: [element-square, element-multiply, poly-multiply, operator-multiply, first-multiply, irreducible]
  - name: x^2281+x^715+1
    polynomial: "2281,715,0"
    least_profile: full
    operations: [element-square, element-multiply, first-multiply, irreducible]
  - name: x^9689+x^84+1
    polynomial: "9689,84,0"
    least_profile: full
    operations: [element-square, element-multiply, first-multiply]
  - { name: x^647+x^5+1, polynomial: "647,5,0", operations: [square], least_profile: full }
  - { name: x^689+x^14+1, polynomial: "689,14,0", operations: [square], least_profile: quick }
  - { name: x^721+x^9+1, polynomial: "721,9,0", operations: [square], least_profile: full }
  # CRCs. The operations `model-…` take the published model of the workload's name.
  - { name: CRC-32, polynomial: "0x104c11db7", operations: [stream-64, model-1500] }
  - name: CRC-32
    polynomial: "0x104c11db7"
    least_profile: quick
    operations: &streams-and-models [stream-64, stream-1500, stream-9000, stream-65536, stream-mixed, model-64,
      model-64-unaligned, model-1500, model-1500-unaligned, model-9000, model-9000-unaligned, model-65536,
      model-65536-unaligned, model-long, model-long-unaligned, model-mixed]
  - { name: CRC-16/XMODEM, polynomial: "0x11021", operations: *streams-and-models, least_profile: full }
  - { name: CRC-64/ECMA-182, polynomial: "0x142f0e1eba9ea3693", operations: *streams-and-models, least_profile: full }
  - name: CRC-32C
    polynomial: "0x11edc6f41"
    least_profile: full
    operations: &models [model-64, model-64-unaligned, model-1500, model-1500-unaligned, model-9000, model-9000-unaligned,
      model-65536, model-65536-unaligned, model-long, model-long-unaligned, model-mixed]
  - { name: CRC-16/MODBUS, polynomial: "0x18005", operations: *models, least_profile: full }
  - { name: CRC-32/BZIP2, polynomial: "0x104c11db7", operations: *models, least_profile: full }
  - { name: CRC-64/XZ, polynomial: "0x142f0e1eba9ea3693", operations: *models, least_profile: full }
  # These operations use only the degree.
  - { name: degree 256, polynomial: x^256, operations: [reject-dense, reject-sparse] }
  - { name: degree 1024, polynomial: x^1024, operations: [reject-dense, reject-sparse] }
  - { name: degree 4099, polynomial: x^4099, operations: [reject-dense, reject-sparse, search] }
  - { name: degree 8192, polynomial: x^8192, operations: [search, product] }
  - { name: degree 4096, polynomial: x^4096, operations: [product] }
  - { name: degree 16384, polynomial: x^16384, operations: [product] }
  - { name: degree 32768, polynomial: x^32768, operations: [product] }
  - { name: degree 65536, polynomial: x^65536, operations: [product] }
  - { name: degree 131072, polynomial: x^131072, operations: [product] }
  - { name: degree 1048576, polynomial: x^1048576, operations: [product] }
  - { name: degree 8388608, polynomial: x^8388608, operations: [product] }
  - { name: degree 1000, polynomial: x^1000, operations: [factor] }
  - { name: degree 10000, polynomial: x^10000, operations: [factor] }
  - { name: degree 40000, polynomial: x^40000, operations: [minimal-polynomial] }
  - { name: degree 1000000, polynomial: x^1000000, operations: [minimal-polynomial] }
  - name: degree 16
    polynomial: x^16
    least_profile: full
    operations: [factor, divide, gcd, minimal-polynomial, reject-dense, reject-sparse]
  - name: degree 30
    polynomial: x^30
    least_profile: full
    operations: [poly-product, factor, divide, gcd, minimal-polynomial]
  - { name: degree 60, polynomial: x^60, operations: [poly-product, divide, gcd, minimal-polynomial] }
  - name: degree 100
    polynomial: x^100
    least_profile: full
    operations: [factor, divide, gcd, minimal-polynomial, reject-dense, reject-sparse]
  - { name: degree 120, polynomial: x^120, operations: [poly-product], least_profile: quick }
  - name: degree 150
    polynomial: x^150
    least_profile: full
    operations: [poly-product, factor, divide, gcd, minimal-polynomial]
  - name: degree 200
    polynomial: x^200
    least_profile: quick
    operations: [poly-product, factor, divide, gcd, minimal-polynomial]
  - { name: degree 256, polynomial: x^256, operations: [poly-product], least_profile: full }
  - { name: degree 400, polynomial: x^400, operations: [poly-product, divide, gcd, minimal-polynomial], least_profile: full }
  - { name: degree 571, polynomial: x^571, operations: [poly-product], least_profile: quick }
  - name: degree 700
    polynomial: x^700
    least_profile: full
    operations: [poly-product, divide, gcd, minimal-polynomial, reject-dense, reject-sparse]
  - { name: degree 1500, polynomial: x^1500, operations: [poly-product, divide, gcd, minimal-polynomial], least_profile: quick }
  - { name: degree 3000, polynomial: x^3000, operations: [divide, gcd, minimal-polynomial], least_profile: full }
  - { name: degree 7000, polynomial: x^7000, operations: [poly-product, divide, gcd, minimal-polynomial], least_profile: full }
  - { name: degree 20000, polynomial: x^20000, operations: [divide, gcd, minimal-polynomial], least_profile: full }
  - { name: degree 100000, polynomial: x^100000, operations: [divide, gcd, minimal-polynomial], least_profile: full }
  - { name: degree 60, polynomial: x^60, operations: [factor], least_profile: full }

# Where the automatic choice is tried against our other methods, away from the paper's degrees and weights.
choice:
  - { degrees: [300], weights: [21], gaps: [7] }
  - { degrees: [700, 1500, 6000, 20000], weights: [5, 21, 81], gaps: [1, 7, 100] }

# How time and memory grow, up to 2^20 and ten times that.
growth:
  - degrees: [1024, 8192, 131072, 1048576, 10485760]
    weights: [9]
    gaps: [1]

# What the short profiles keep. `weights` and `gaps` thin only `grids`.
subsets:
  smoke:
    max_degree: 512
    weights: [3, 9, 33, 97]
    gaps: [1, 8, 64]
  quick:
    max_degree: 131072
    without: [search, irreducible, factor, choice]
