# Every key that format 2 adds, in a dated plan.
format: 2
name: Wet room
start: 2027-03-01
now: 2027-03-02 08:00
extra: [2027-03-06]
day_cost: 120
resources:
  - Bathroom
  - {name: Dehumidifier, capacity: 2}
  - {name: Flat, people: 3}
  - {name: Sand, stock: 40.5}
workers:
  - {name: Joiner, count: 2, day_rate: 260}
  - {name: Labourer, count: 3, trades: [Driver], day_rate: 150}
  - {name: Apprentice, trades: {Joiner: 0.7, Labourer: 1}, day_rate: 90}
  - {name: Tiler, rate: 45, callout: 80, extra: [2027-03-13 08:00..2027-03-13 13:00]}
  - {name: Roofer, count: 0}
tasks:
  - name: Strip out
    ways:
      - {name: Alone, times: {Labourer: 12}}
      - {name: Pair, times: {Labourer: 6.5}, needs: [Labourer]}
      - {name: Contractor, takes: 4, cost: 900}
    needs: [Flat]
    done: {worker: Labourer 1, start: 2027-03-01 08:00, end: 2027-03-01 15:30, way: Pair, helpers: [Labourer 2]}
  - name: Cart away
    ways:
      - {name: By hand, times: 8, needs: {Labourer: 2}}
      - {name: By van, times: {Driver: 3}, cost: 60}
    after: [Strip out]
    started: {worker: Joiner 2, start: 2027-03-01 16:00, left: 2, way: By hand, helpers: [Labourer 2, Labourer 3]}
  - name: Screed
    times: {Tiler: 4}
    after: [Strip out]
    needs: {Bathroom: 1, Labourer: 2, Sand: 10.25}
    closes: {Bathroom: 3d}
    cost: 75.5
  - {name: Dry out, elapsed: 72h, after: [Screed], needs: {Dehumidifier: 2}}
  - name: First coat
    ways:
      - {name: Brush, times: {Joiner: 3}}
      - {name: Spray, times: {Joiner: 1}, cost: 40}
    after: [Dry out]
    needs: [Bathroom]
    pin: {way: Brush}
  - name: Second coat
    times: {Joiner: 3, Apprentice: 5}
    after: [{task: First coat, wait: 4h, within: 24h}]
    same_as: First coat
schedule:
  - {task: Screed, worker: Tiler, start: 2027-03-02 08:00, end: 2027-03-02 12:00, helpers: [Labourer 1, Apprentice]}
baseline:
  - {task: First coat, worker: Joiner 1, start: 2027-03-08 08:00, end: 2027-03-08 09:00, way: Spray}
issued:
  - {task: Screed, worker: Tiler, start: 2027-03-01 13:00, end: 2027-03-01 17:00, helpers: [Labourer 1, Labourer 3]}
  - {task: First coat, worker: Joiner 1, start: 2027-03-08 08:00, end: 2027-03-08 11:00, way: Brush}
  - {task: Skylight, worker: Glazier, start: 2027-03-09 08:00, end: 2027-03-09 12:00, with: [Apprentice]}
delays:
  - {date: 2027-03-02, cause: Screed overran by 2h, was: 2027-03-08 09:00, finish: 2027-03-08 11:00, kind: overrun, name: Screed}
scenarios:
  - name: Tiler off, and a skip
    set:
      day_cost: 150
      more: {holidays: [2027-03-05]}
      workers:
        - {name: Tiler, more: {away: [2027-03-02..2027-03-03]}, clear: [callout]}
      tasks:
        - {name: Screed, times: {Tiler: 6}}
    add:
      resources:
        - {name: Skip}
      tasks:
        - {name: Fill skip, times: 2, needs: [Skip]}
    remove: {tasks: [Second coat]}
