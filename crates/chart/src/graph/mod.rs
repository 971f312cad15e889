//! The precedence graph: a box for each operation, wherever it was put, and an arrow for each
//! precedence.

mod edges;
mod layers;
mod nodes;

use rondo_model::{CheckedSchedule, Problem, limits, say};

pub use edges::{Edge, gap_for, loose_arrow};
pub use nodes::{NEW_NODE, Node};

use crate::{Direction, Point, Rectangle};

/// Between columns, and between rows.
pub const GAP: Point = Point { x: 32.0, y: 10.0 };
/// The room that an arrow needs between two boxes.
pub const LEAST_GAP: f64 = 20.0;
/// In a graph this small, everything is drawn, in sight or not.
const ALWAYS_WHOLE: usize = 500;
const MOST_EDGES: usize = 1_500;
/// How much an arrow key prefers what lies straight ahead.
const SIDEWAYS_PENALTY: f64 = 3.0;

/// How many boxes and arrows one frame may have.
struct Allowance {
    nodes: usize,
    edges: usize,
}

const ON_SCREEN: Allowance = Allowance { nodes: ALWAYS_WHOLE, edges: MOST_EDGES };
const IN_A_FILE: Allowance = Allowance { nodes: limits::OPERATIONS, edges: limits::PRECEDENCES };

/// The part of a graph that is in sight.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frame {
    pub nodes: Vec<Node>,
    /// The operations that are too many to draw with their names.
    pub nameless: Vec<usize>,
    pub edges: Vec<Edge>,
    /// Says what was left out.
    pub omission: Option<&'static str>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    areas: Vec<Rectangle>,
    /// For each operation, where the next box in its row begins.
    clear_until: Vec<f64>,
}

/// The top left corner of each box in a layered layout. All are whole numbers.
pub fn layout(problem: &Problem) -> Vec<Point> {
    let places = layers::arrange(problem);
    let count = places.iter().map(|place| place.column + 1).max().unwrap_or(0);
    let mut widths = vec![0.0_f64; count];
    let mut gaps = vec![GAP.x; count];
    for (operation, place) in places.iter().enumerate() {
        widths[place.column] = widths[place.column].max(full_width(problem, operation));
    }
    for link in problem.links() {
        let gap = &mut gaps[places[link.from].column];
        *gap = gap.max(edges::gap_for(link));
    }
    let mut lefts = vec![0.0];
    for (width, gap) in widths.iter().zip(gaps) {
        lefts.push(lefts[lefts.len() - 1] + width + gap);
    }
    let row_height = NEW_NODE.y + GAP.y;
    places
        .iter()
        .map(|place| Point { x: lefts[place.column], y: place.row as f64 * row_height })
        .collect()
}

/// The width of an operation's box where nothing is in its way.
pub fn full_width(problem: &Problem, operation: usize) -> f64 {
    let [_, full] = nodes::widths(problem, operation);
    full
}

impl Graph {
    /// `corners` has the top left corner of each operation's box. A box that stands close before
    /// the next does without its unit of time.
    pub fn new(problem: &Problem, corners: impl IntoIterator<Item = Point>) -> Graph {
        let area = |Point { x, y }| Rectangle { x, y, width: 0.0, height: NEW_NODE.y };
        let mut graph = Graph::of_areas(corners.into_iter().map(area).collect());
        for (operation, area) in graph.areas.iter_mut().enumerate() {
            let [least, full] = nodes::widths(problem, operation);
            let has_room = area.x + full + LEAST_GAP <= graph.clear_until[operation];
            area.width = if has_room { full } else { least };
        }
        graph
    }

    fn of_areas(areas: Vec<Rectangle>) -> Graph {
        let mut in_reading_order: Vec<usize> = (0..areas.len()).collect();
        in_reading_order.sort_by_key(|&index| areas[index].reading_order());
        let mut clear_until = vec![f64::INFINITY; areas.len()];
        for pair in in_reading_order.windows(2).filter(|pair| areas[pair[0]].y == areas[pair[1]].y)
        {
            clear_until[pair[0]] = areas[pair[1]].x;
        }
        Graph { areas, clear_until }
    }

    pub fn with_moved(&self, operations: impl IntoIterator<Item = usize>, by: Point) -> Graph {
        let mut areas = self.areas.clone();
        for operation in operations {
            areas[operation].x += by.x;
            areas[operation].y += by.y;
        }
        Graph::of_areas(areas)
    }

    pub fn areas(&self) -> &[Rectangle] {
        &self.areas
    }

    /// The smallest rectangle round every box.
    pub fn extent(&self) -> Option<Rectangle> {
        self.areas.iter().copied().reduce(|extent, area| extent.joined(&area))
    }

    /// The operations whose boxes touch `area`, the topmost last.
    pub fn touching(&self, area: Rectangle) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.areas.len()).filter(move |&operation| self.areas[operation].touches(&area))
    }

    /// The first corner at or below `wanted` where a box of this size covers no other.
    pub fn free_corner(&self, mut wanted: Rectangle) -> Point {
        let mut in_the_way: Vec<&Rectangle> = (self.areas.iter())
            .filter(|area| area.x <= wanted.right() && wanted.x <= area.right())
            .collect();
        in_the_way.sort_by_key(|area| area.reading_order());
        for area in in_the_way {
            if area.touches(&wanted) {
                wanted.y = area.bottom() + GAP.y;
            }
        }
        Point { x: wanted.x, y: wanted.y }
    }

    /// The operation that an arrow key leads to.
    pub fn neighbour(&self, operation: usize, direction: Direction) -> Option<usize> {
        let from = self.areas.get(operation)?;
        let distance = |(index, area): (usize, &Rectangle)| {
            let (right, down) = (area.x - from.x, area.y - from.y);
            let (ahead, sideways) = match direction {
                Direction::Left => (-right, down),
                Direction::Right => (right, down),
                Direction::Up => (-down, right),
                Direction::Down => (down, right),
            };
            (ahead > 0.0).then(|| ((ahead + SIDEWAYS_PENALTY * sideways.abs()) as i64, index))
        };
        self.areas.iter().enumerate().filter_map(distance).min().map(|(_, index)| index)
    }

    /// Whether a frame is the same wherever one looks.
    pub fn is_drawn_whole(&self) -> bool {
        self.areas.len() <= ALWAYS_WHOLE
    }

    /// `focused` is an operation that is drawn even when out of sight, since it has the focus.
    /// `schedule` tells where buffers stand.
    pub fn frame(
        &self,
        problem: &Problem,
        sight: &Rectangle,
        focused: usize,
        schedule: Option<&CheckedSchedule>,
    ) -> Frame {
        self.frame_within(problem, sight, Some(focused), schedule, ON_SCREEN)
    }

    /// Every box and arrow, however many, as a file has them.
    pub(crate) fn frame_in_full(
        &self,
        problem: &Problem,
        schedule: Option<&CheckedSchedule>,
    ) -> Frame {
        self.frame_within(problem, &self.extent().unwrap_or_default(), None, schedule, IN_A_FILE)
    }

    fn frame_within(
        &self,
        problem: &Problem,
        sight: &Rectangle,
        focused: Option<usize>,
        schedule: Option<&CheckedSchedule>,
        allowance: Allowance,
    ) -> Frame {
        let shown = |area: &Rectangle| self.is_drawn_whole() || area.touches(sight);
        let node = |index: usize| {
            let lots = schedule.map_or(0, |schedule| schedule.lots()[index]);
            Node::new(problem, index, self.areas[index], lots)
        };
        let operations: Vec<usize> = (0..self.areas.len())
            .filter(|&index| Some(index) == focused || shown(&self.areas[index]))
            .collect();
        if operations.len() > allowance.nodes {
            let nodes = operations
                .iter()
                .filter(|&&index| Some(index) == focused)
                .map(|&index| node(index));
            let omission = Some(say!("Zoom in to see names and arrows."));
            return Frame {
                nodes: nodes.collect(),
                nameless: operations,
                edges: Vec::new(),
                omission,
            };
        }

        let mut arrows_out = vec![0; problem.operations().len()];
        for link in problem.links() {
            arrows_out[link.from] += 1;
        }
        let links = (problem.links().iter().enumerate())
            .filter(|(_, link)| shown(&self.areas[link.from].joined(&self.areas[link.to])));
        // One more than is allowed tells whether any were left out.
        let mut edges: Vec<Edge> = (links.take(allowance.edges + 1))
            .map(|(index, link)| self.edge(index, link, arrows_out[link.from] > 1, schedule))
            .collect();
        let omission = (edges.len() > allowance.edges)
            .then_some(say!("There are too many arrows here to draw them all."));
        edges.truncate(allowance.edges);
        Frame {
            nodes: operations.into_iter().map(node).collect(),
            nameless: Vec::new(),
            edges,
            omission,
        }
    }
}
