set of int: OPERATION = index_set(duration);
array[OPERATION] of int: size = [setup[i] + duration[i] | i in OPERATION];

array[OPERATION] of var 0..horizon: start;
array[OPERATION] of var 1..max(choices): choice;
array[OPERATION] of var 0..most_charged: charged;
var 0..horizon: flow;

constraint min(start) = 0;
constraint flow = max(i in OPERATION)(start[i] + duration[i]);
constraint forall(i in OPERATION)(choice[i] <= choices[i]);
constraint forall(i in OPERATION where buffer_weight[i] = 0)(charged[i] = 0);

constraint forall(k in index_set(supplier))(
  start[supplied[k]] + relief * charged[supplied[k]] >= start[supplier[k]] + duration[supplier[k]] + lag[k]
);

constraint forall(g in 1..max(group), c in 1..max(choices))(
  sum(i in OPERATION where group[i] = g)(size[i] * (choice[i] = c)) <= period
);

% On one copy, j runs after some repetition of i and before the next.
constraint forall(i, j in OPERATION where i < j /\ group[i] > 0 /\ group[i] = group[j])(
  let {
    var -most_turns..most_turns: turn;
    var 0..period - 1: distance;
    var 0..1: same = choice[i] = choice[j];
  } in
    distance = (start[j] - setup[j]) - (start[i] - setup[i]) - period * turn /\
    distance >= size[i] * same /\ distance <= period - size[j] * same
);

% For a solver that has no floats, remove `objective` and minimize `cost`.
var int: cost = flow_weight * flow + sum(i in OPERATION)(buffer_weight[i] * charged[i]);
var float: objective = int2float(cost) / cost_of_one;
solve minimize objective;

% What `rondo check` reads.
output
  ["{\"period\": ", if periodic then show(period / ticks_a_unit) else "null" endif,
   ", \"objective\": ", show(fix(cost) / cost_of_one), ", \"operations\": [\n"] ++
  ["  {\"id\": " ++ id[i] ++ ", \"start\": " ++ show_float(0, 3, fix(start[i]) / ticks_a_unit) ++
   ", \"copy\": " ++ show(first_copy[i] + fix(choice[i]) - 1) ++
   if i < length(id) then "},\n" else "}\n" endif | i in OPERATION] ++
  ["]}\n"];
