set of int: OPERATION = index_set(id);
set of int: HOLD = index_set(holder);
set of int: GROUP = index_set(copies);

array[OPERATION] of var index_set(way_duration): way;
array[OPERATION] of var 0..horizon: start;
array[OPERATION] of var 0..most_charged: charged;
% Of a group's copies, the one that a hold takes, or 0 if it is empty or its way is not chosen.
array[HOLD] of var 0..max([1] ++ copies): copy;
var 0..horizon: flow;

constraint forall(i in OPERATION)(way[i] in first_way[i]..last_way[i]);
function var int: of_way(array[int] of int: times, int: i) :: promise_total =
  if first_way[i] = last_way[i] then times[first_way[i]]
  else [times[w] | w in first_way[i]..last_way[i]][way[i] - first_way[i] + 1] endif;
array[OPERATION] of var int: begin = [start[i] - of_way(way_setup, i) | i in OPERATION];
array[OPERATION] of var int: end = [start[i] + of_way(way_duration, i) | i in OPERATION];

constraint min(start) = 0;
constraint flow = max(end);
constraint forall(i in OPERATION where buffer_price[i] = 0.0)(charged[i] = 0);

constraint forall(k in index_set(supplier))(
  start[supplied[k]] + relief * charged[supplied[k]] >= end[supplier[k]] + lag[k]
);
constraint forall(n in index_set(limited))(
  start[supplied[limited[n]]] <= end[supplier[limited[n]]] + max_lag[n]
);

% How long a hold lasts if its way is chosen. A blocked machine waits for the last successor.
function var int: span(int: h) =
  let { int: i = holder[h] } in
  if not varies[h] then shortest[h]
  elseif until[h] > 0 then end[until[h]] - begin[i]
  elseif until[h] = 0 then start[i] - begin[i]
  else max(k in index_set(supplier) where supplier[k] = i)(start[supplied[k]] - lag[k]) - begin[i] endif;
array[HOLD] of var int: size =
  [if held_in[h] = 0 then span(h) else span(h) * (way[holder[h]] = held_in[h]) endif | h in HOLD];

% Copies are alike, so a group's n-th hold need only try the first n.
constraint forall(g in GROUP, h in first_hold[g]..last_hold[g])(
  size[h] >= 0 /\ (copy[h] = 0 <-> size[h] = 0) /\
  if rotates[g] then copy[h] <= 1
  else copy[h] <= min(copies[g], h - first_hold[g] + 1) /\ size[h] <= period endif
);
constraint forall(g in GROUP)(
  if rotates[g] then sum(h in first_hold[g]..last_hold[g])(size[h]) <= copies[g] * period
  else forall(c in 1..copies[g])(sum(h in first_hold[g]..last_hold[g])(size[h] * (copy[h] = c)) <= period) endif
);

% From the begin of any repetition of hold a to the next begin of hold b, which may be at once.
function var int: ahead(int: a, int: b) :: promise_total =
  if a = b then 0 else let {
    var -most_turns..most_turns: turn;
    var 0..period - 1: distance;
    constraint distance = begin[holder[b]] - begin[holder[a]] - period * turn;
  } in distance endif;
function var bool: share(int: a, int: b) = copy[a] > 0 /\ copy[a] = copy[b];

% On one copy, b runs after some repetition of a and before the next.
constraint forall(g in GROUP where not rotates[g], a, b in first_hold[g]..last_hold[g] where a < b)(
  ahead(a, b) >= size[a] * share(a, b) /\ ahead(a, b) <= period - size[b] * share(a, b)
);

% A changeover comes only before the very next hold of the copy, which may be the same one again.
function int: changeover(int: a, int: b) =
  sum(n in first_change[a]..last_change[a] where change_to[n] = family[b])(change_time[n]);
% From a to b on their copy. It is more than a period if they share none.
function var int: apart(int: a, int: b) =
  if a = b then period elseif a < b then ahead(a, b) else period - ahead(b, a) endif
  + (period + 1) * (1 - share(a, b));
constraint forall(g in GROUP, a in first_hold[g]..last_hold[g] where first_change[a] <= last_change[a])(
  let { var int: nearest = min([period] ++ [apart(a, b) | b in first_hold[g]..last_hold[g]]) } in
  forall(b in first_hold[g]..last_hold[g] where changeover(a, b) > 0)(
    apart(a, b) > nearest \/ apart(a, b) >= size[a] + changeover(a, b)
  )
);

% Where copies take turns, count the repetitions of each hold that are under way when b begins.
constraint forall(g in GROUP where rotates[g], b in first_hold[g]..last_hold[g])(
  sum(a in first_hold[g]..last_hold[g])((size[a] - ahead(a, b) + period - 1) div period) <= copies[g]
);

% A division would be rounded, which can rule out a schedule whose price is the greatest allowed.
function var float: objective() :: promise_total = let {
  var 0.0..largest_price / price_of_one + 1.0: value;
  constraint value * price_of_one = flow_price * flow + sum(i in OPERATION)(buffer_price[i] * charged[i]);
} in value;
function var int: cost() = flow_weight * (flow div flow_step) + sum(i in OPERATION)(buffer_weight[i] * charged[i]);
% For a solver that has no floats, write `cost` for `objective` in the next line.
solve minimize objective();

% What `rondo check` reads. It chooses the copies that take turns, which are left out here.
function int: group_of(int: h) = sum(g in GROUP)(first_hold[g] <= h);
function string: copy_of(int: h, array[int] of int: taken) =
  if h = 0 then "1" else show(first_copy[group_of(h)] + max(taken[h], 1) - 1) endif;
test keeps_copy(int: h) = if h = 0 then true else not rotates[group_of(h)] endif;
function string: placed(int: i, int: w, array[int] of int: taken) =
  let { array[int] of int: needs = [need_hold[n] | n in first_need[i]..last_need[i]] } in
  if first_way[i] < last_way[i] then ", \"machine\": " ++ way_machine[w] else "" endif ++
  if keeps_copy(way_hold[w]) then ", \"copy\": " ++ copy_of(way_hold[w], taken) else "" endif ++
  if length(needs) > 0 /\ forall(h in needs)(keeps_copy(h))
  then ", \"need_copies\": [" ++ join(", ", [copy_of(h, taken) | h in needs]) ++ "]" else "" endif;
output
  ["{\"period\": ", if periodic then show(period / ticks_a_unit) else "null" endif,
   ", \"objective\": ",
   show((flow_price * fix(flow) + sum(i in OPERATION)(buffer_price[i] * fix(charged[i]))) / price_of_one),
   ", \"operations\": [\n"] ++
  ["  {\"id\": " ++ id[i] ++ ", \"start\": " ++ show_float(0, 3, fix(start[i]) / ticks_a_unit) ++
   placed(i, fix(way[i]), fix(copy)) ++ if i < length(id) then "},\n" else "}\n" endif | i in OPERATION] ++
  ["]}\n"];
