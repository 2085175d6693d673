# A two-bedroom flat: new kitchen and bathroom, one wall out, a rewire and decoration.
# Times are in hours. Only the electrician may wire, and only the plumber may touch gas.
name: Flat 3 renovation
start: 2027-03-01
holidays: [2027-03-26, 2027-03-29]
currency: EUR
range: [0.85, 1.4]
events:
  Rot found: 0.3
resources: [Bathroom, Kitchen, Mixer]
workers:
  - {name: Joiner, rate: 46}
  - name: Plumber
    rate: 54
    away: [2027-03-11..2027-03-12]
  - name: Electrician
    rate: 56
    week:
      Mon-Thu: 08:00-12:00, 13:00-17:00
  - {name: Plasterer, rate: 44}
  - name: Decorator
    rate: 38
    away: [2027-03-19]
  - {name: Labourer, rate: 27}
tasks:
  - name: Protect the stairs
    group: Strip-out
    times: {Labourer: 2, Decorator: 2, Joiner: 3}
  - name: Cap water and gas
    group: Strip-out
    times: {Plumber: 2}
  - name: Isolate circuits
    group: Strip-out
    times: {Electrician: 2}
  - name: Strip kitchen
    group: Strip-out
    times: {Labourer: 7, Joiner: 6, Plumber: 8}
    needs: [Kitchen]
    after: [Protect the stairs, Cap water and gas, Isolate circuits]
  - name: Strip bathroom
    group: Strip-out
    times: {Labourer: 8, Plumber: 6, Plasterer: 8}
    needs: [Bathroom]
    after: [Protect the stairs, Cap water and gas]
  - name: Strip wallpaper
    group: Strip-out
    times: {Decorator: 10, Labourer: 14, Plasterer: 12}
    range: [0.6, 2]
    after: [Protect the stairs]
  - name: Lift floorboards
    group: Strip-out
    times: {Joiner: 4, Labourer: 6}
    after: [Protect the stairs]
  - name: Replace joists
    group: Structure
    note: The bath has leaked for years.
    times: {Joiner: 14}
    if: Rot found
    after: [Lift floorboards]
  - name: Take down wall
    group: Structure
    times: {Labourer: 8, Joiner: 7, Plasterer: 8}
    after: [Strip kitchen]
  - name: Set steel beam
    group: Structure
    note: Two to lift. The props cannot be left half out overnight.
    times: {Joiner: 5}
    needs: [Plasterer]
    pause: breaks
    after: [Take down wall]
  - name: Beam inspection
    group: Structure
    note: Booked with building control.
    takes: 1
    pin: {start: 2027-03-05 10:00}
    after: [Set steel beam]
  - name: Build stud wall
    group: Structure
    times: {Joiner: 8, Plasterer: 12}
    after: [Strip bathroom, Lift floorboards, Replace joists]
  - name: Load the skip
    group: Structure
    note: The skip permit runs out.
    times: {Labourer: 4, Decorator: 5, Plasterer: 5}
    due: 2027-03-05
    after: [Take down wall, Strip bathroom, Strip wallpaper]
  - name: Chase walls
    group: Services
    times: {Electrician: 6, Labourer: 8}
    after: [Isolate circuits, {task: Strip wallpaper, type: SS, lag: 4h}]
  - name: First-fix wiring
    group: Services
    times: {Electrician: 20}
    range: [0.9, 1.6]
    after: [Chase walls, Lift floorboards, {task: Build stud wall, type: FF, lag: 2h}]
  - name: Bathroom pipework
    group: Services
    times: {Plumber: 10}
    needs: [Bathroom]
    after: [Build stud wall]
  - name: Kitchen pipework
    group: Services
    times: {Plumber: 6}
    needs: [Kitchen]
    after: [Strip kitchen]
  - name: Heating pipework
    group: Services
    times: {Plumber: 12}
    after: [Lift floorboards, Cap water and gas]
  - name: Replace windows
    group: Structure
    note: Delivery is on the 9th.
    times: {Joiner: 12}
    not_before: 2027-03-09
  - name: Relay floorboards
    group: Structure
    times: {Joiner: 6, Labourer: 9}
    after: [First-fix wiring, Heating pipework]
  - name: Board walls
    group: Plaster
    times: {Plasterer: 8, Joiner: 9, Labourer: 13}
    after: [Beam inspection, First-fix wiring, Bathroom pipework]
  - name: Plaster kitchen
    group: Plaster
    times: {Plasterer: 7, Decorator: 8}
    needs: [Kitchen, Mixer]
    pause: breaks
    after: [Board walls, Kitchen pipework]
  - name: Plaster bathroom
    group: Plaster
    times: {Plasterer: 5, Decorator: 8}
    needs: [Bathroom, Mixer]
    pause: breaks
    after: [Board walls]
  - name: Skim rooms
    group: Plaster
    times: {Plasterer: 14, Decorator: 22}
    after: [Board walls, Replace windows, Strip wallpaper]
  - name: Screed kitchen
    group: Plaster
    note: One pour, with no break.
    times: {Plasterer: 3, Labourer: 4}
    needs: [Kitchen, Mixer]
    pause: never
    after: [Plaster kitchen]
  - name: Tank the shower
    group: Bathroom
    times: {Plumber: 3, Plasterer: 3, Decorator: 4}
    needs: [Bathroom]
    after: [{task: Plaster bathroom, wait: 48h}]
  - name: Tile bathroom
    group: Bathroom
    times: {Plasterer: 16, Decorator: 18, Plumber: 22}
    needs: [Bathroom]
    after: [{task: Tank the shower, wait: 12h}]
  - name: Grout and seal
    group: Bathroom
    times: {Plasterer: 3, Decorator: 3, Labourer: 5}
    needs: [Bathroom]
    after: [{task: Tile bathroom, wait: 16h}]
  - name: Fit bathroom suite
    group: Bathroom
    times: {Plumber: 10}
    needs: [Bathroom]
    after: [Grout and seal]
  - name: Lay kitchen floor
    group: Kitchen
    times: {Plasterer: 7, Joiner: 8, Decorator: 9}
    needs: [Kitchen]
    after: [{task: Screed kitchen, wait: 3d}]
  - name: Fit kitchen units
    group: Kitchen
    times: {Joiner: 14, Plumber: 20}
    needs: [Kitchen]
    after: [Lay kitchen floor]
  - name: Fit worktops
    group: Kitchen
    times: {Joiner: 5}
    needs: [Kitchen]
    after: [Fit kitchen units]
  - name: Fit sink and hob
    group: Kitchen
    times: {Plumber: 4}
    needs: [Kitchen]
    after: [Fit worktops]
  - name: Mist coat
    group: Finishes
    times: {Decorator: 6, Labourer: 9, Plasterer: 8}
    after: [{task: Skim rooms, wait: 3d}]
  - name: Hang doors
    group: Finishes
    times: {Joiner: 10}
    after: [Skim rooms, Relay floorboards]
  - name: Fix skirting
    group: Finishes
    times: {Joiner: 8, Decorator: 12, Labourer: 14}
    after: [Mist coat, Relay floorboards]
  - name: Second-fix wiring
    group: Services
    times: {Electrician: 12}
    after: [Mist coat]
  - name: Hang radiators
    group: Services
    times: {Plumber: 7}
    after: [Mist coat, Heating pipework]
  - name: Paint rooms
    group: Finishes
    times: {Decorator: 18, Plasterer: 26, Labourer: 30}
    after: [Mist coat]
  - name: Paint woodwork
    group: Finishes
    times: {Decorator: 10, Joiner: 14, Labourer: 16}
    after: [Hang doors, Fix skirting]
  - name: Test and certify
    group: Services
    times: {Electrician: 4}
    after: [Second-fix wiring, Fit kitchen units]
  - name: Final clean
    group: Finishes
    times: {Labourer: 5, Decorator: 6}
    after: [Paint rooms, Paint woodwork, Fit bathroom suite, Fit sink and hob, Hang radiators]
  - name: Handover
    group: Finishes
    takes: 0
    due: 2027-04-02
    after: [Final clean, Test and certify, Load the skip]
