# The jobs that p3-binary-field has, for a run in which it and ffr are both compiled for the host.
schema: 1
workloads:
  - { name: GCM, polynomial: "128,7,2,1,0", operations: &typed [fixed-square, fixed-multiply, fixed-inverse] }
  - { name: x^64+x^4+x^3+x+1, polynomial: "64,4,3,1,0", operations: *typed }
  - { name: GCM, polynomial: "128,7,2,1,0", operations: [slice-product], lengths: &slices [64, 1500, 16384], alignments: &both [aligned, unaligned] }
  - { name: x^64+x^4+x^3+x+1, polynomial: "64,4,3,1,0", operations: [slice-product], lengths: *slices, alignments: *both }
