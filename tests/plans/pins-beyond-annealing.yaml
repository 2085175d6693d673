# Annealing alone never keeps all of these pins, though they can be kept.
resources: [Room, Hoist]
workers:
- {name: W1, away: [0.015..0.018, ]}
- {name: W2, away: []}
- {name: W3, away: [0.01..0.013, ]}
tasks:
- {name: T1, times: {W1: 0.002, W2: 0.003, }, after: [{task: T21, type: FS}, ], needs: [], pin: {}}
- {name: T2, times: {W1: 0.002}, after: [], needs: [], due: 0.013, pin: {}}
- {name: T3, takes: 0, after: [{task: T17, type: FS, lag: 0.002}, ], needs: [], due: 0.01, pin: {}}
- {name: T4, times: 0, after: [{task: T15, type: SS}, ], needs: [], pause: never, pin: {}}
- {name: T5, times: 0.005, after: [], needs: [Room, ], pin: {}}
- {name: T6, times: {W2: 0.004, W3: 0.001, }, after: [], needs: [], pause: never, not_before: 0, pin: {}}
- {name: T7, times: 0.006, after: [{task: T2, type: FS, wait: 0}, ], needs: [], pin: {}}
- {name: T8, takes: 0.001, after: [], needs: [], not_before: 0.004, due: 0.012, pin: {}}
- {name: T9, times: {W1: 0.005, W2: 0.005, W3: 0.004, }, after: [], needs: [Room, ], not_before: 0.011, pin: {}}
- {name: T10, times: 0.004, after: [], needs: [], pause: never, due: 0.004, pin: {}}
- {name: T11, times: {W1: 0.001, W2: 0.001, }, after: [], needs: [Room, ], pin: {}}
- {name: T12, times: {W2: 0.003, }, after: [], needs: [], pin: {start: 0.003}}
- {name: T13, times: {W2: 0.001, W3: 0.006, }, after: [], needs: [], pin: {worker: W3, }}
- {name: T14, times: {W2: 0.005, }, after: [{task: T5, type: FS}, {task: T17, type: FS}, {task: T19, type: FS, lag: 0.004}, ], needs: [Room, ], not_before: 0.001, pin: {start: 0.012}}
- {name: T15, times: {W1: 0.003, W2: 0.003, W3: 0.001, }, after: [{task: T17, type: FS, wait: 0.004}, ], needs: [Room, ], pause: never, pin: {}}
- {name: T16, times: {W1: 0.003, W3: 0.004, }, after: [{task: T12, type: FS, wait: 0.004}, ], needs: [Room, ], due: 0.006, pin: {}}
- {name: T17, times: {W2: 0.004, }, after: [], needs: [], pause: never, pin: {}}
- {name: T18, times: {W1: 0.004, W3: 0.005, }, after: [{task: T2, type: FS}, ], needs: [], pause: never, due: 0.014, pin: {}}
- {name: T19, times: 0.002, after: [{task: T2, type: FS}, {task: T5, type: FS}, {task: T7, type: FS, lag: -0.003}, ], needs: [], pin: {}}
- {name: T20, times: 0.005, after: [], needs: [], pin: {}}
- {name: T21, takes: 0, after: [{task: T5, type: FS, wait: 0.002}, ], needs: [Hoist, ], pin: {}}

