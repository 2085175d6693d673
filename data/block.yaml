# Eight flats on one stair, with one crew moving from flat to flat. Times are working hours.
# The services were cut off before we came. Each flat is the same job; the odd numbers have one
# bedroom and the even numbers two. The trades work in order, from the top floor down, but the
# decorator may pair two small flats to fill a day. A large flat is skimmed room by room, over two days.
name: Mill Court, flats 1 to 8
start: 2027-03-01
holidays: [2027-03-26, 2027-03-29, 2027-05-03]
currency: GBP
day_cost: 140                        # skip, hoist and the cabin
range: [0.7, 1.1]                    # the times are the trades' quotes, which have a little in hand
resources:
  - {name: Dehumidifier, capacity: 2}
  # Three people to a flat, and one job at a time in its bathroom.
  - {name: Flat 1, people: 3}
  - Bathroom 1
  - {name: Flat 2, people: 3}
  - Bathroom 2
  - {name: Flat 3, people: 3}
  - Bathroom 3
  - {name: Flat 4, people: 3}
  - Bathroom 4
  - {name: Flat 5, people: 3}
  - Bathroom 5
  - {name: Flat 6, people: 3}
  - Bathroom 6
  - {name: Flat 7, people: 3}
  - Bathroom 7
  - {name: Flat 8, people: 3}
  - Bathroom 8
workers:
  # Our own, paid by the day. A mate is a second pair of hands, so the apprentice is never left alone.
  - {name: Joiner, count: 2, day_rate: 240}
  - {name: Labourer, count: 3, trades: [Mate], day_rate: 140}
  - {name: Apprentice, trades: [Mate], day_rate: 80, week: {Mon-Thu: "08:00-12:00, 13:00-17:00"}}   # college on Fridays
  # Subcontractors, who also charge each time they come back.
  - {name: Plumber, day_rate: 300, callout: 60}
  - {name: Electrician, day_rate: 310, callout: 60, away: [2027-03-19]}
  - {name: Plasterer, day_rate: 230, callout: 40}
  - {name: Decorator, day_rate: 200, callout: 40}
tasks:
  # The kitchens come on two lorries, kerbside only, so two of ours carry them up.
  - {name: Kitchens for 1 to 4, group: Deliveries, takes: 3, needs: {Labourer: 2}, pause: never, not_before: 2027-03-15}
  - {name: Kitchens for 5 to 8, group: Deliveries, takes: 3, needs: {Labourer: 2}, pause: never, not_before: 2027-03-22}

  # Flat 1
  - name: Strip out 1
    group: Flat 1
    needs: [Flat 1, Bathroom 1]
    ways:
      - {name: Alone, times: {Labourer: 14}}
      - {name: Pair, times: {Labourer: 8}, needs: [Mate]}
  # A two-person lift, and no stopping halfway.
  - {name: Lintel 1, group: Flat 1, times: {Joiner: 3}, needs: [Flat 1, Labourer], pause: never, after: [Strip out 1]}
  - {name: Pipes 1, group: Flat 1, times: {Plumber: 8}, needs: [Flat 1, Bathroom 1], after: [Strip out 1]}
  - {name: Cables 1, group: Flat 1, times: {Electrician: 8}, needs: [Flat 1], after: [Strip out 1]}
  # The inspector must see all three before they are covered.
  - {name: Inspection 1, group: Flat 1, takes: 1, pause: never, after: [Lintel 1, Pipes 1, Cables 1]}
  - {name: Board 1, group: Flat 1, times: {Joiner: 4}, needs: [Flat 1, Mate], pause: breaks, after: [Inspection 1]}
  - {name: Skim 1, group: Flat 1, times: {Plasterer: 8}, needs: [Flat 1, Mate], pause: breaks, after: [Board 1]}
  # Nobody walks on the screed for three days.
  - {name: Screed 1, group: Flat 1, times: {Plasterer: 3}, needs: [Flat 1, Bathroom 1, Mate], closes: {Bathroom 1: 3d}, pause: never, after: [Board 1]}
  # Drying goes on day and night.
  - {name: Dry out 1, group: Flat 1, elapsed: 72h, needs: [Dehumidifier], after: [Skim 1]}
  - {name: Bathroom suite 1, group: Flat 1, times: {Plumber: 12}, needs: [Flat 1, Bathroom 1], after: [Screed 1, Dry out 1]}
  - {name: Kitchen 1, group: Flat 1, times: {Joiner: 16}, needs: [Flat 1], after: [Dry out 1, Kitchens for 1 to 4]}
  - {name: Doors 1, group: Flat 1, times: {Joiner: 8}, needs: [Flat 1], after: [Dry out 1]}
  - {name: Sockets 1, group: Flat 1, times: {Electrician: 4}, needs: [Flat 1], after: [Kitchen 1]}
  - {name: First coat 1, group: Flat 1, times: {Decorator: 4}, needs: [Flat 1], pause: breaks, after: [Doors 1, Kitchen 1]}
  # Left longer than a day, the first coat has to be sanded.
  - {name: Second coat 1, group: Flat 1, times: {Decorator: 4}, needs: [Flat 1], pause: breaks, after: [{task: First coat 1, wait: 4h, within: 24h}]}
  - {name: Clean 1, group: Flat 1, times: {Labourer: 4}, needs: [Flat 1, Bathroom 1], pause: breaks, after: [Bathroom suite 1, Sockets 1, Second coat 1]}

  # Flat 2
  - name: Strip out 2
    group: Flat 2
    needs: [Flat 2, Bathroom 2]
    ways:
      - {name: Alone, times: {Labourer: 20}}
      - {name: Pair, times: {Labourer: 12}, needs: [Mate]}
    after: [{task: Strip out 1, type: SS}]
  - {name: Lintel 2, group: Flat 2, times: {Joiner: 3}, needs: [Flat 2, Labourer], pause: never, after: [Strip out 2]}
  - {name: Pipes 2, group: Flat 2, times: {Plumber: 8}, needs: [Flat 2, Bathroom 2], after: [Strip out 2, Pipes 1]}
  - {name: Cables 2, group: Flat 2, times: {Electrician: 12}, needs: [Flat 2], after: [Strip out 2, Cables 1]}
  - {name: Inspection 2, group: Flat 2, takes: 1, pause: never, after: [Lintel 2, Pipes 2, Cables 2]}
  - {name: Board 2, group: Flat 2, times: {Joiner: 8}, needs: [Flat 2, Mate], pause: breaks, after: [Inspection 2]}
  - {name: Skim 2, group: Flat 2, times: {Plasterer: 12}, needs: [Flat 2, Mate], after: [Board 2, Skim 1]}
  - {name: Screed 2, group: Flat 2, times: {Plasterer: 3}, needs: [Flat 2, Bathroom 2, Mate], closes: {Bathroom 2: 3d}, pause: never, after: [Board 2, Screed 1]}
  - {name: Dry out 2, group: Flat 2, elapsed: 72h, needs: [Dehumidifier], after: [Skim 2]}
  - {name: Bathroom suite 2, group: Flat 2, times: {Plumber: 12}, needs: [Flat 2, Bathroom 2], after: [Screed 2, Dry out 2, Bathroom suite 1]}
  - {name: Kitchen 2, group: Flat 2, times: {Joiner: 16}, needs: [Flat 2], after: [Dry out 2, Kitchens for 1 to 4, {task: Kitchen 1, type: SS}]}
  - {name: Doors 2, group: Flat 2, times: {Joiner: 12}, needs: [Flat 2], after: [Dry out 2]}
  - {name: Sockets 2, group: Flat 2, times: {Electrician: 8}, needs: [Flat 2], after: [Kitchen 2, Sockets 1]}
  - {name: First coat 2, group: Flat 2, times: {Decorator: 7}, needs: [Flat 2], pause: breaks, after: [Doors 2, Kitchen 2]}
  - {name: Second coat 2, group: Flat 2, times: {Decorator: 7}, needs: [Flat 2], pause: breaks, after: [{task: First coat 2, wait: 4h, within: 24h}]}
  - {name: Clean 2, group: Flat 2, times: {Labourer: 4}, needs: [Flat 2, Bathroom 2], pause: breaks, after: [Bathroom suite 2, Sockets 2, Second coat 2]}

  # Flat 3
  - name: Strip out 3
    group: Flat 3
    needs: [Flat 3, Bathroom 3]
    ways:
      - {name: Alone, times: {Labourer: 14}}
      - {name: Pair, times: {Labourer: 8}, needs: [Mate]}
    after: [{task: Strip out 2, type: SS}]
  - {name: Lintel 3, group: Flat 3, times: {Joiner: 3}, needs: [Flat 3, Labourer], pause: never, after: [Strip out 3]}
  - {name: Pipes 3, group: Flat 3, times: {Plumber: 8}, needs: [Flat 3, Bathroom 3], after: [Strip out 3, Pipes 2]}
  - {name: Cables 3, group: Flat 3, times: {Electrician: 8}, needs: [Flat 3], after: [Strip out 3, Cables 2]}
  - {name: Inspection 3, group: Flat 3, takes: 1, pause: never, after: [Lintel 3, Pipes 3, Cables 3]}
  - {name: Board 3, group: Flat 3, times: {Joiner: 4}, needs: [Flat 3, Mate], pause: breaks, after: [Inspection 3]}
  - {name: Skim 3, group: Flat 3, times: {Plasterer: 8}, needs: [Flat 3, Mate], pause: breaks, after: [Board 3, Skim 2]}
  - {name: Screed 3, group: Flat 3, times: {Plasterer: 3}, needs: [Flat 3, Bathroom 3, Mate], closes: {Bathroom 3: 3d}, pause: never, after: [Board 3, Screed 2]}
  - {name: Dry out 3, group: Flat 3, elapsed: 72h, needs: [Dehumidifier], after: [Skim 3]}
  - {name: Bathroom suite 3, group: Flat 3, times: {Plumber: 12}, needs: [Flat 3, Bathroom 3], after: [Screed 3, Dry out 3, Bathroom suite 2]}
  - {name: Kitchen 3, group: Flat 3, times: {Joiner: 16}, needs: [Flat 3], after: [Dry out 3, Kitchens for 1 to 4, {task: Kitchen 2, type: SS}]}
  - {name: Doors 3, group: Flat 3, times: {Joiner: 8}, needs: [Flat 3], after: [Dry out 3]}
  - {name: Sockets 3, group: Flat 3, times: {Electrician: 4}, needs: [Flat 3], after: [Kitchen 3, Sockets 2]}
  - {name: First coat 3, group: Flat 3, times: {Decorator: 4}, needs: [Flat 3], pause: breaks, after: [Doors 3, Kitchen 3]}
  - {name: Second coat 3, group: Flat 3, times: {Decorator: 4}, needs: [Flat 3], pause: breaks, after: [{task: First coat 3, wait: 4h, within: 24h}]}
  - {name: Clean 3, group: Flat 3, times: {Labourer: 4}, needs: [Flat 3, Bathroom 3], pause: breaks, after: [Bathroom suite 3, Sockets 3, Second coat 3]}

  # Flat 4
  - name: Strip out 4
    group: Flat 4
    needs: [Flat 4, Bathroom 4]
    ways:
      - {name: Alone, times: {Labourer: 20}}
      - {name: Pair, times: {Labourer: 12}, needs: [Mate]}
    after: [{task: Strip out 3, type: SS}]
  - {name: Lintel 4, group: Flat 4, times: {Joiner: 3}, needs: [Flat 4, Labourer], pause: never, after: [Strip out 4]}
  - {name: Pipes 4, group: Flat 4, times: {Plumber: 8}, needs: [Flat 4, Bathroom 4], after: [Strip out 4, Pipes 3]}
  - {name: Cables 4, group: Flat 4, times: {Electrician: 12}, needs: [Flat 4], after: [Strip out 4, Cables 3]}
  - {name: Inspection 4, group: Flat 4, takes: 1, pause: never, after: [Lintel 4, Pipes 4, Cables 4]}
  - {name: Board 4, group: Flat 4, times: {Joiner: 8}, needs: [Flat 4, Mate], pause: breaks, after: [Inspection 4]}
  - {name: Skim 4, group: Flat 4, times: {Plasterer: 12}, needs: [Flat 4, Mate], after: [Board 4, Skim 3]}
  - {name: Screed 4, group: Flat 4, times: {Plasterer: 3}, needs: [Flat 4, Bathroom 4, Mate], closes: {Bathroom 4: 3d}, pause: never, after: [Board 4, Screed 3]}
  - {name: Dry out 4, group: Flat 4, elapsed: 72h, needs: [Dehumidifier], after: [Skim 4]}
  - {name: Bathroom suite 4, group: Flat 4, times: {Plumber: 12}, needs: [Flat 4, Bathroom 4], after: [Screed 4, Dry out 4, Bathroom suite 3]}
  - {name: Kitchen 4, group: Flat 4, times: {Joiner: 16}, needs: [Flat 4], after: [Dry out 4, Kitchens for 1 to 4, {task: Kitchen 3, type: SS}]}
  - {name: Doors 4, group: Flat 4, times: {Joiner: 12}, needs: [Flat 4], after: [Dry out 4]}
  - {name: Sockets 4, group: Flat 4, times: {Electrician: 8}, needs: [Flat 4], after: [Kitchen 4, Sockets 3]}
  - {name: First coat 4, group: Flat 4, times: {Decorator: 7}, needs: [Flat 4], pause: breaks, after: [Doors 4, Kitchen 4]}
  - {name: Second coat 4, group: Flat 4, times: {Decorator: 7}, needs: [Flat 4], pause: breaks, after: [{task: First coat 4, wait: 4h, within: 24h}]}
  - {name: Clean 4, group: Flat 4, times: {Labourer: 4}, needs: [Flat 4, Bathroom 4], pause: breaks, after: [Bathroom suite 4, Sockets 4, Second coat 4]}

  # Flat 5
  - name: Strip out 5
    group: Flat 5
    needs: [Flat 5, Bathroom 5]
    ways:
      - {name: Alone, times: {Labourer: 14}}
      - {name: Pair, times: {Labourer: 8}, needs: [Mate]}
    after: [{task: Strip out 4, type: SS}]
  - {name: Lintel 5, group: Flat 5, times: {Joiner: 3}, needs: [Flat 5, Labourer], pause: never, after: [Strip out 5]}
  - {name: Pipes 5, group: Flat 5, times: {Plumber: 8}, needs: [Flat 5, Bathroom 5], after: [Strip out 5, Pipes 4]}
  - {name: Cables 5, group: Flat 5, times: {Electrician: 8}, needs: [Flat 5], after: [Strip out 5, Cables 4]}
  - {name: Inspection 5, group: Flat 5, takes: 1, pause: never, after: [Lintel 5, Pipes 5, Cables 5]}
  - {name: Board 5, group: Flat 5, times: {Joiner: 4}, needs: [Flat 5, Mate], pause: breaks, after: [Inspection 5]}
  - {name: Skim 5, group: Flat 5, times: {Plasterer: 8}, needs: [Flat 5, Mate], pause: breaks, after: [Board 5, Skim 4]}
  - {name: Screed 5, group: Flat 5, times: {Plasterer: 3}, needs: [Flat 5, Bathroom 5, Mate], closes: {Bathroom 5: 3d}, pause: never, after: [Board 5, Screed 4]}
  - {name: Dry out 5, group: Flat 5, elapsed: 72h, needs: [Dehumidifier], after: [Skim 5]}
  - {name: Bathroom suite 5, group: Flat 5, times: {Plumber: 12}, needs: [Flat 5, Bathroom 5], after: [Screed 5, Dry out 5, Bathroom suite 4]}
  - {name: Kitchen 5, group: Flat 5, times: {Joiner: 16}, needs: [Flat 5], after: [Dry out 5, Kitchens for 5 to 8, {task: Kitchen 4, type: SS}]}
  - {name: Doors 5, group: Flat 5, times: {Joiner: 8}, needs: [Flat 5], after: [Dry out 5]}
  - {name: Sockets 5, group: Flat 5, times: {Electrician: 4}, needs: [Flat 5], after: [Kitchen 5, Sockets 4]}
  - {name: First coat 5, group: Flat 5, times: {Decorator: 4}, needs: [Flat 5], pause: breaks, after: [Doors 5, Kitchen 5]}
  - {name: Second coat 5, group: Flat 5, times: {Decorator: 4}, needs: [Flat 5], pause: breaks, after: [{task: First coat 5, wait: 4h, within: 24h}]}
  - {name: Clean 5, group: Flat 5, times: {Labourer: 4}, needs: [Flat 5, Bathroom 5], pause: breaks, after: [Bathroom suite 5, Sockets 5, Second coat 5]}

  # Flat 6
  - name: Strip out 6
    group: Flat 6
    needs: [Flat 6, Bathroom 6]
    ways:
      - {name: Alone, times: {Labourer: 20}}
      - {name: Pair, times: {Labourer: 12}, needs: [Mate]}
    after: [{task: Strip out 5, type: SS}]
  - {name: Lintel 6, group: Flat 6, times: {Joiner: 3}, needs: [Flat 6, Labourer], pause: never, after: [Strip out 6]}
  - {name: Pipes 6, group: Flat 6, times: {Plumber: 8}, needs: [Flat 6, Bathroom 6], after: [Strip out 6, Pipes 5]}
  - {name: Cables 6, group: Flat 6, times: {Electrician: 12}, needs: [Flat 6], after: [Strip out 6, Cables 5]}
  - {name: Inspection 6, group: Flat 6, takes: 1, pause: never, after: [Lintel 6, Pipes 6, Cables 6]}
  - {name: Board 6, group: Flat 6, times: {Joiner: 8}, needs: [Flat 6, Mate], pause: breaks, after: [Inspection 6]}
  - {name: Skim 6, group: Flat 6, times: {Plasterer: 12}, needs: [Flat 6, Mate], after: [Board 6, Skim 5]}
  - {name: Screed 6, group: Flat 6, times: {Plasterer: 3}, needs: [Flat 6, Bathroom 6, Mate], closes: {Bathroom 6: 3d}, pause: never, after: [Board 6, Screed 5]}
  - {name: Dry out 6, group: Flat 6, elapsed: 72h, needs: [Dehumidifier], after: [Skim 6]}
  - {name: Bathroom suite 6, group: Flat 6, times: {Plumber: 12}, needs: [Flat 6, Bathroom 6], after: [Screed 6, Dry out 6, Bathroom suite 5]}
  - {name: Kitchen 6, group: Flat 6, times: {Joiner: 16}, needs: [Flat 6], after: [Dry out 6, Kitchens for 5 to 8, {task: Kitchen 5, type: SS}]}
  - {name: Doors 6, group: Flat 6, times: {Joiner: 12}, needs: [Flat 6], after: [Dry out 6]}
  - {name: Sockets 6, group: Flat 6, times: {Electrician: 8}, needs: [Flat 6], after: [Kitchen 6, Sockets 5]}
  - {name: First coat 6, group: Flat 6, times: {Decorator: 7}, needs: [Flat 6], pause: breaks, after: [Doors 6, Kitchen 6]}
  - {name: Second coat 6, group: Flat 6, times: {Decorator: 7}, needs: [Flat 6], pause: breaks, after: [{task: First coat 6, wait: 4h, within: 24h}]}
  - {name: Clean 6, group: Flat 6, times: {Labourer: 4}, needs: [Flat 6, Bathroom 6], pause: breaks, after: [Bathroom suite 6, Sockets 6, Second coat 6]}

  # Flat 7
  - name: Strip out 7
    group: Flat 7
    needs: [Flat 7, Bathroom 7]
    ways:
      - {name: Alone, times: {Labourer: 14}}
      - {name: Pair, times: {Labourer: 8}, needs: [Mate]}
    after: [{task: Strip out 6, type: SS}]
  - {name: Lintel 7, group: Flat 7, times: {Joiner: 3}, needs: [Flat 7, Labourer], pause: never, after: [Strip out 7]}
  - {name: Pipes 7, group: Flat 7, times: {Plumber: 8}, needs: [Flat 7, Bathroom 7], after: [Strip out 7, Pipes 6]}
  - {name: Cables 7, group: Flat 7, times: {Electrician: 8}, needs: [Flat 7], after: [Strip out 7, Cables 6]}
  - {name: Inspection 7, group: Flat 7, takes: 1, pause: never, after: [Lintel 7, Pipes 7, Cables 7]}
  - {name: Board 7, group: Flat 7, times: {Joiner: 4}, needs: [Flat 7, Mate], pause: breaks, after: [Inspection 7]}
  - {name: Skim 7, group: Flat 7, times: {Plasterer: 8}, needs: [Flat 7, Mate], pause: breaks, after: [Board 7, Skim 6]}
  - {name: Screed 7, group: Flat 7, times: {Plasterer: 3}, needs: [Flat 7, Bathroom 7, Mate], closes: {Bathroom 7: 3d}, pause: never, after: [Board 7, Screed 6]}
  - {name: Dry out 7, group: Flat 7, elapsed: 72h, needs: [Dehumidifier], after: [Skim 7]}
  - {name: Bathroom suite 7, group: Flat 7, times: {Plumber: 12}, needs: [Flat 7, Bathroom 7], after: [Screed 7, Dry out 7, Bathroom suite 6]}
  - {name: Kitchen 7, group: Flat 7, times: {Joiner: 16}, needs: [Flat 7], after: [Dry out 7, Kitchens for 5 to 8, {task: Kitchen 6, type: SS}]}
  - {name: Doors 7, group: Flat 7, times: {Joiner: 8}, needs: [Flat 7], after: [Dry out 7]}
  - {name: Sockets 7, group: Flat 7, times: {Electrician: 4}, needs: [Flat 7], after: [Kitchen 7, Sockets 6]}
  - {name: First coat 7, group: Flat 7, times: {Decorator: 4}, needs: [Flat 7], pause: breaks, after: [Doors 7, Kitchen 7]}
  - {name: Second coat 7, group: Flat 7, times: {Decorator: 4}, needs: [Flat 7], pause: breaks, after: [{task: First coat 7, wait: 4h, within: 24h}]}
  - {name: Clean 7, group: Flat 7, times: {Labourer: 4}, needs: [Flat 7, Bathroom 7], pause: breaks, after: [Bathroom suite 7, Sockets 7, Second coat 7]}

  # Flat 8
  - name: Strip out 8
    group: Flat 8
    needs: [Flat 8, Bathroom 8]
    ways:
      - {name: Alone, times: {Labourer: 20}}
      - {name: Pair, times: {Labourer: 12}, needs: [Mate]}
    after: [{task: Strip out 7, type: SS}]
  - {name: Lintel 8, group: Flat 8, times: {Joiner: 3}, needs: [Flat 8, Labourer], pause: never, after: [Strip out 8]}
  - {name: Pipes 8, group: Flat 8, times: {Plumber: 8}, needs: [Flat 8, Bathroom 8], after: [Strip out 8, Pipes 7]}
  - {name: Cables 8, group: Flat 8, times: {Electrician: 12}, needs: [Flat 8], after: [Strip out 8, Cables 7]}
  - {name: Inspection 8, group: Flat 8, takes: 1, pause: never, after: [Lintel 8, Pipes 8, Cables 8]}
  - {name: Board 8, group: Flat 8, times: {Joiner: 8}, needs: [Flat 8, Mate], pause: breaks, after: [Inspection 8]}
  - {name: Skim 8, group: Flat 8, times: {Plasterer: 12}, needs: [Flat 8, Mate], after: [Board 8, Skim 7]}
  - {name: Screed 8, group: Flat 8, times: {Plasterer: 3}, needs: [Flat 8, Bathroom 8, Mate], closes: {Bathroom 8: 3d}, pause: never, after: [Board 8, Screed 7]}
  - {name: Dry out 8, group: Flat 8, elapsed: 72h, needs: [Dehumidifier], after: [Skim 8]}
  - {name: Bathroom suite 8, group: Flat 8, times: {Plumber: 12}, needs: [Flat 8, Bathroom 8], after: [Screed 8, Dry out 8, Bathroom suite 7]}
  - {name: Kitchen 8, group: Flat 8, times: {Joiner: 16}, needs: [Flat 8], after: [Dry out 8, Kitchens for 5 to 8, {task: Kitchen 7, type: SS}]}
  - {name: Doors 8, group: Flat 8, times: {Joiner: 12}, needs: [Flat 8], after: [Dry out 8]}
  - {name: Sockets 8, group: Flat 8, times: {Electrician: 8}, needs: [Flat 8], after: [Kitchen 8, Sockets 7]}
  - {name: First coat 8, group: Flat 8, times: {Decorator: 7}, needs: [Flat 8], pause: breaks, after: [Doors 8, Kitchen 8]}
  - {name: Second coat 8, group: Flat 8, times: {Decorator: 7}, needs: [Flat 8], pause: breaks, after: [{task: First coat 8, wait: 4h, within: 24h}]}
  - {name: Clean 8, group: Flat 8, times: {Labourer: 4}, needs: [Flat 8, Bathroom 8], pause: breaks, after: [Bathroom suite 8, Sockets 8, Second coat 8]}
