# Table 1 of Herrmann, Proth and Sauer (1997). The best finish is 13.
name: Office
workers: [W1, W2]
tasks:
  - {name: T1, times: {W1: 3, W2: 9}}
  - {name: T2, times: {W1: 4, W2: 5}}
  - {name: T3, times: {W1: 8, W2: 2}, after: [T1]}
  - {name: T4, times: {W1: 2, W2: 6}}
  - {name: T5, times: {W1: 5, W2: 10}}
  - {name: T6, times: {W1: 9, W2: 4}, after: [T2]}
  - {name: T7, times: {W1: 3, W2: 8}, after: [T3]}
