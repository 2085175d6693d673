# Table 1 of Abraham and others (2019). The best finish is 7.
name: Toy
workers: [M1, M2]
tasks:
  - {name: T1, times: {M1: 5, M2: 2}}
  - {name: T2, times: {M1: 1, M2: 10}}
  - {name: T3, times: {M1: 8, M2: 4}}
  - {name: T4, times: {M1: 7, M2: 3}, after: [T2]}
