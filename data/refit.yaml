# One flat, back to the brick and out again in about three weeks. Times are working hours.
# A trade in 'times' means whoever of that trade is free; a trade in 'needs' is an extra pair of hands.
name: Flat 7 refit
start: 2027-03-01
holidays: [2027-03-26, 2027-03-29]   # Easter
currency: GBP
day_cost: 60                         # skip, parking and the toilet
range: [0.7, 1.1]                    # the times are the trades' quotes, which have a little in hand
resources:
  - {name: Flat, people: 4}          # any more and they are in each other's way
  - Kitchen
  - Bathroom
  - {name: Dehumidifier, capacity: 1}
workers:
  # Our own, paid by the day. A mate is a second pair of hands, so the apprentice is never left alone.
  - {name: Joiner, count: 2, day_rate: 240}
  - {name: Labourer, count: 2, trades: [Mate], day_rate: 140}
  - {name: Apprentice, trades: [Mate], day_rate: 80, week: {Mon-Thu: "08:00-12:00, 13:00-17:00"}}   # college on Fridays
  # Subcontractors, who also charge each time they come back.
  - {name: Plumber, day_rate: 300, callout: 60, away: [2027-03-12]}
  - {name: Electrician, day_rate: 310, callout: 60}
  - {name: Plasterer, day_rate: 230, callout: 40}
  - {name: Decorator, day_rate: 200, callout: 40}
tasks:
  # Nothing comes out until the water and the power are off.
  - name: Cap off water and gas
    group: Strip-out
    times: {Plumber: 2}
    needs: [Flat]
  - name: Make power safe
    group: Strip-out
    times: {Electrician: 2}
    needs: [Flat]
  - name: Strip out
    group: Strip-out
    needs: [Flat, Kitchen, Bathroom]
    ways:
      - {name: Alone, times: {Labourer: 26}}
      - {name: Pair, times: {Labourer: 14}, needs: [Mate]}
    range: [0.7, 1.5]
    after: [Cap off water and gas, Make power safe]

  - name: Prop and open wall
    group: Structure
    times: {Joiner: 6}
    needs: [Flat, Labourer]
    after: [Strip out]
  - name: Lift in lintel
    group: Structure
    note: 55 kg. A two-person lift, and no stopping halfway.
    times: {Joiner: 2}
    needs: [Flat, Labourer]
    pause: never
    same_as: Prop and open wall
    after: [Prop and open wall]

  - name: Run pipes
    group: First fix
    times: {Plumber: 16}
    needs: [Flat, Bathroom]
    after: [Strip out]
  - name: Run cables
    group: First fix
    times: {Electrician: 16}
    needs: [Flat]
    after: [Strip out]
  # The inspector must see the lintel and the pipes before they are covered.
  - name: Building inspection
    group: First fix
    takes: 1
    pause: never
    after: [Lift in lintel, Run pipes, Run cables]

  - name: Board walls
    group: Plaster
    times: {Joiner: 7}
    needs: [Flat, Bathroom, Mate]
    after: [Building inspection]
  - name: Skim kitchen
    group: Plaster
    times: {Plasterer: 8}
    needs: [Flat, Kitchen, Mate]       # to mix and carry
    pause: breaks                      # a room is skimmed in one day
    after: [Board walls]
  - name: Skim living room
    group: Plaster
    times: {Plasterer: 8}
    needs: [Flat, Mate]
    pause: breaks
    after: [Board walls]
  - name: Screed bathroom
    group: Plaster
    times: {Plasterer: 3}
    needs: [Flat, Bathroom, Mate]
    closes: {Bathroom: 3d}             # nobody walks on it
    pause: never
    after: [Building inspection]
  # Drying goes on day and night, one room at a time.
  - name: Dry kitchen
    group: Plaster
    elapsed: 48h
    needs: [Dehumidifier]
    after: [Skim kitchen]
  - name: Dry living room
    group: Plaster
    elapsed: 48h
    needs: [Dehumidifier]
    after: [Skim living room]

  - name: Kitchen delivery
    group: Second fix
    note: Kerbside only. A joiner checks it off, and helps to carry it up.
    takes: 2
    needs: [Joiner, Labourer]
    not_before: 2027-03-11
    pause: never
  - name: Tile bathroom
    group: Second fix
    times: {Plasterer: 12}
    needs: [Flat, Bathroom]
    after: [Screed bathroom, Board walls]
  - name: Fit kitchen units
    group: Second fix
    needs: [Flat, Kitchen]
    ways:
      - {name: Alone, times: {Joiner: 20}}
      - {name: With a mate, times: {Joiner: 14}, needs: [Mate]}
      - {name: Pair, times: {Joiner: 12}, needs: [Joiner]}
    after: [Kitchen delivery, Dry kitchen]
  - name: Lift on worktop
    group: Second fix
    times: {Joiner: 2}
    needs: [Flat, Kitchen, Labourer]
    pause: never
    same_as: Fit kitchen units
    after: [Fit kitchen units]
  - name: Hang doors
    group: Second fix
    times: {Joiner: 8}
    needs: [Flat]
    after: [Dry living room]
  - name: Fix skirting
    group: Second fix
    times: {Joiner: 6}
    needs: [Flat]
    after: [Dry living room]
  - name: Fit bath and basin
    group: Second fix
    times: {Plumber: 12}
    needs: [Flat, Bathroom]
    after: [{task: Tile bathroom, wait: 24h}]   # for the grout
  - name: Connect sink and hob
    group: Second fix
    times: {Plumber: 4}
    needs: [Flat, Kitchen]
    after: [Lift on worktop]
  - name: Sockets and lights
    group: Second fix
    times: {Electrician: 8}
    needs: [Flat]
    after: [Dry living room, Fit kitchen units]

  - name: Fill and prime
    group: Finish
    times: {Decorator: 8}
    needs: [Flat]
    after: [Hang doors, Fix skirting, Dry kitchen]
  - name: First coat
    group: Finish
    times: {Decorator: 6}
    needs: [Flat]
    pause: breaks
    after: [Fill and prime, Lift on worktop]
  # Left longer than a day, the first coat has to be sanded.
  - name: Second coat
    group: Finish
    times: {Decorator: 6}
    needs: [Flat]
    pause: breaks
    after: [{task: First coat, wait: 4h, within: 24h}]
  - name: Clean
    group: Finish
    times: {Labourer: 4}
    needs: [Flat, Kitchen, Bathroom]
    pause: breaks
    after: [Second coat, Fit bath and basin, Connect sink and hob, Sockets and lights]
  - name: Hand over keys
    group: Finish
    takes: 0
    due: 2027-03-25
    after: [Clean]
