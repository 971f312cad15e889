//! The precedence graph.

use rondo_chart::graph::{Graph, layout};
use rondo_chart::{Direction, Point, Rectangle};

use crate::problem;

fn graph(count: usize, arrows: &[(usize, usize)]) -> Graph {
    let problem = problem(&vec![(Some(0), 1); count], arrows);
    Graph::new(&problem, layout(&problem))
}

#[test]
fn chains_are_straight_rows_in_the_order_they_were_written() {
    let graph = graph(6, &[(0, 1), (1, 2), (3, 4), (4, 5)]);
    let heights: Vec<f64> = (0..6).map(|operation| graph.areas()[operation].y).collect();
    assert_eq!(heights, [[heights[0]; 3], [heights[3]; 3]].concat());
    assert!(heights[0] < heights[3]);
}

#[test]
fn a_short_feeder_stands_next_to_its_assembly() {
    let graph = graph(5, &[(0, 1), (1, 2), (2, 4), (3, 4)]);
    assert_eq!(graph.areas()[3].x, graph.areas()[2].x);
}

#[test]
fn in_any_graph_boxes_keep_apart_and_arrows_point_right() {
    let mut random = fastrand::Rng::with_seed(1972);
    for _ in 0..300 {
        let count = random.usize(1..30);
        let mut order: Vec<usize> = (0..count).collect();
        random.shuffle(&mut order);
        let pairs = (0..count).flat_map(|to| (0..to).map(move |from| (from, to)));
        let arrows: Vec<_> = pairs
            .filter(|_| random.usize(..count) < 2)
            .map(|(from, to)| (order[from], order[to]))
            .collect();
        let graph = graph(count, &arrows);
        for (from, to) in arrows {
            assert!(graph.areas()[from].right() < graph.areas()[to].x);
        }
        for operation in 0..count {
            let area = graph.areas()[operation];
            assert!((0..operation).all(|other| !graph.areas()[other].touches(&area)));
        }
    }
}

#[test]
fn a_large_graph_is_drawn_only_where_it_is_in_sight() {
    let arrows: Vec<_> = (1..20_000).map(|to| (to - 1, to)).collect();
    let problem = problem(&vec![(Some(0), 1); 20_000], &arrows);
    let sight = Rectangle { x: 0.0, y: 0.0, width: 1_000.0, height: 300.0 };
    let graph = Graph::new(&problem, layout(&problem));
    let frame = graph.frame(&problem, &sight, 19_999, None);
    assert!((5..20).contains(&frame.nodes.len()) && frame.edges.len() < 20);
    assert_eq!(frame.nodes.last().unwrap().operation, 19_999, "the focused one is kept");
    let whole = graph.frame(&problem, &graph.extent().unwrap(), 0, None);
    assert_eq!((whole.nodes.len(), whole.nameless.len(), whole.edges.len()), (1, 20_000, 0));
}

#[test]
fn a_new_box_goes_below_those_in_its_way() {
    let graph = graph(4, &[(0, 1), (2, 3)]);
    let corner = graph.free_corner(graph.areas()[1]);
    assert_eq!(corner, Point { x: graph.areas()[1].x, y: 2.0 * graph.areas()[3].y });
}

#[test]
fn arrow_keys_prefer_what_lies_straight_ahead_wherever_boxes_were_put() {
    let graph = graph(4, &[(0, 1), (2, 3)]).with_moved([1], Point { x: 60.0, y: 3.0 });
    let ways = [Direction::Right, Direction::Down, Direction::Left];
    assert_eq!(ways.map(|way| graph.neighbour(0, way)), [Some(1), Some(2), None]);
}

#[test]
fn the_lags_of_arrows_that_join_or_fork_are_written_on_different_lines() {
    // In the first, `o4` stands further along the row of `o1`.
    let join: &[_] = &[(0, 2), (1, 2), (2, 3), (2, 4)];
    for arrows in [join, &[(0, 1), (0, 2), (1, 3), (1, 4)]] {
        let mut shop = problem(&[(Some(0), 1); 5], arrows).shop().clone();
        for precedence in &mut shop.precedences[..2] {
            precedence.lag = 5.into();
        }
        let problem = rondo_model::Problem::new(shop).unwrap();
        let graph = Graph::new(&problem, layout(&problem));
        let frame = graph.frame(&problem, &graph.extent().unwrap(), 0, None);
        let [first, second] = [0, 1].map(|arrow| frame.edges[arrow].lag.clone().unwrap());
        assert!((first.at.y - second.at.y).abs() >= first.size, "{arrows:?}");
    }
}
