# Format 1 with every key of a dated plan. Later releases must open this file as it is.
format: 1
name: Loft, "phase 2"
unit: hours
day_hours: 7.5
start: 2027-03-01
now: 2027-03-02 10:00
week:
  Mon-Thu: 07:30-12:00, 12:30-16:00
  Fri: 07:30-13:30
holidays: [2027-03-26, 2027-03-29..2027-04-02]
currency: GBP
range: [0.9, 1.25]
events:
  Woodworm found: 0.2
resources: [Loft, Hoist]
workers:
  - Labourer
  - name: Joiner
    rate: 46.5
    week:
      Mon-Wed: 08:00-16:00
    away: [2027-03-08, 2027-03-15 13:00..2027-03-17]
  - name: Roofer
    out: true
tasks:
  - name: Clear the loft
    times: 3
    done: {worker: Labourer, start: 2027-03-01 07:30, end: 2027-03-01 10:30}
  - name: Lay joists
    group: Floor
    note: "Two lines,\nwith a # in them"
    times: {Joiner: 1.5d, Labourer: 900m}
    after: [Clear the loft]
    needs: [Loft, Hoist]
    started: {worker: Joiner, start: 2027-03-01 11:00, left: 4}
  - name: Treat timbers
    times: {Labourer: 2}
    after: [{task: Lay joists, type: SS, lag: 2h}]
    pause: never
    if: Woodworm found
  - name: Brush timbers
    times: {Labourer: 1}
    after: [{task: Lay joists, type: FF, lag: -1}]
    unless: Woodworm found
    grows: 0.001
  - name: Board the floor
    group: Floor
    times: {Joiner: 5, Roofer: 4}
    after: [{task: Treat timbers, wait: 48h}, {task: Brush timbers, type: SF}]
    needs: [Labourer]
    pause: breaks
    not_before: 2027-03-03
    due: 2027-03-19
    change: {from: 2027-03-09, factor: 0.8}
    range: [1, 2]
  - name: Fit the hatch
    times: {Joiner: 2}
    pin: {worker: Joiner, start: 2027-03-10 09:00}
  - name: Sign off
    takes: 0
    after: [Board the floor, Fit the hatch]
schedule:
  - {task: Fit the hatch, worker: Joiner, start: 2027-03-10 09:00, end: 2027-03-10 11:00}
baseline:
  - {task: Sign off, start: 2027-03-12 13:30, end: 2027-03-12 13:30}
