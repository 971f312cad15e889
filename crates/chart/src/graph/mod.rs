//! The precedence graph: a box for each operation, an arrow for each precedence.

mod layers;

use rondo_model::{Link, Operation, Problem, Time};

use crate::shapes::{arrow_head, neighbour, stock_mark};
use crate::text::{shortened, text_width};
use crate::{Anchor, Arrow, Direction, Label, Point, Rectangle};
use layers::Cell;

const MARGIN: f64 = 12.0;
const NODE_HEIGHT: f64 = 38.0;
const NODE_WIDTHS: std::ops::Range<f64> = 72.0..180.0;
const TEXT_INDENT: f64 = 14.0;
const TEXT_PADDING: f64 = TEXT_INDENT + 6.0;
const ROW_GAP: f64 = 12.0;
const NAME_SIZE: f64 = 13.0;
const DETAIL_SIZE: f64 = 11.0;
const LAG_SIZE: f64 = 10.0;
/// In a graph this small, everything is drawn, in sight or not.
const ALWAYS_WHOLE: usize = 500;
const MOST_EDGES: usize = 2_500;

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub operation: usize,
    pub area: Rectangle,
    pub name: Label,
    /// Its machine and its time.
    pub detail: Label,
    /// The mark to draw if it has a buffer.
    pub stock: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    pub arrow: Arrow,
    pub lag: Option<Label>,
}

/// The part of a graph that is in sight.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Says what was left out.
    pub omissions: Vec<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    cells: Vec<Cell>,
    /// For each operation, the column of the next box in its row.
    clear_until: Vec<usize>,
    node_width: f64,
    column_gap: f64,
    pub size: Point,
}

impl Graph {
    pub fn new(problem: &Problem) -> Graph {
        let cells = layers::arrange(problem);
        let mut in_reading_order: Vec<usize> = (0..cells.len()).collect();
        in_reading_order.sort_by_key(|&operation| cells[operation]);
        let mut clear_until = vec![usize::MAX; cells.len()];
        for pair in
            in_reading_order.windows(2).filter(|pair| cells[pair[0]].row == cells[pair[1]].row)
        {
            clear_until[pair[0]] = cells[pair[1]].column;
        }
        let widths = problem.operations().iter().map(|operation| {
            let (machine, time) = detail(operation);
            text_width(&operation.id, NAME_SIZE)
                .max(text_width(&format!("{machine}{time}"), DETAIL_SIZE))
        });
        let node_width = (widths.fold(0.0, f64::max) + TEXT_PADDING + 1.0)
            .ceil()
            .clamp(NODE_WIDTHS.start, NODE_WIDTHS.end);
        let column_gap =
            if problem.links().iter().any(|link| link.lag > Time::ZERO) { 44.0 } else { 32.0 };

        let mut graph =
            Graph { cells, clear_until, node_width, column_gap, size: Point::default() };
        graph.size = (0..graph.cells.len()).map(|operation| graph.area(operation)).fold(
            graph.size,
            |size, area| Point {
                x: size.x.max(area.right() + MARGIN),
                y: size.y.max(area.bottom() + MARGIN),
            },
        );
        graph
    }

    pub fn area(&self, operation: usize) -> Rectangle {
        let Cell { row, column } = self.cells[operation];
        Rectangle {
            x: MARGIN + column as f64 * (self.node_width + self.column_gap),
            y: MARGIN + row as f64 * (NODE_HEIGHT + ROW_GAP),
            width: self.node_width,
            height: NODE_HEIGHT,
        }
    }

    /// The operation that an arrow key leads to.
    pub fn neighbour(&self, operation: usize, direction: Direction) -> Option<usize> {
        let places: Vec<(usize, f64)> =
            self.cells.iter().map(|cell| (cell.row, cell.column as f64)).collect();
        neighbour(&places, operation, direction)
    }

    /// `kept` is an operation that is drawn even when out of sight, as it has the focus.
    /// `buffered` says whether a buffer stands on a precedence.
    pub fn frame(
        &self,
        problem: &Problem,
        sight: &Rectangle,
        kept: usize,
        buffered: impl Fn(&Link) -> bool,
    ) -> Frame {
        let shown = |area: Rectangle| self.cells.len() <= ALWAYS_WHOLE || area.touches(sight);
        let nodes = (problem.operations().iter().enumerate())
            .filter(|&(index, _)| index == kept || shown(self.area(index)))
            .map(|(index, operation)| self.node(index, operation));
        let links = problem.links().iter().filter(|link| {
            shown(
                Rectangle::spanning(self.area(link.from).centre(), self.area(link.to).centre())
                    .grown(NODE_HEIGHT),
            )
        });
        let mut edges: Vec<Edge> =
            links.take(MOST_EDGES + 1).map(|link| self.edge(link, buffered(link))).collect();
        let mut omissions = Vec::new();
        if edges.len() > MOST_EDGES {
            edges.pop();
            omissions.push("There are too many arrows here to draw them all.");
        }
        Frame { nodes: nodes.collect(), edges, omissions }
    }

    fn node(&self, index: usize, operation: &Operation) -> Node {
        let area = self.area(index);
        let room = area.width - TEXT_PADDING;
        let label = |text: String, y: f64, size: f64| Label {
            text,
            at: Point { x: area.x + TEXT_INDENT, y: area.y + y },
            anchor: Anchor::Start,
            size,
        };
        // The time matters more than the end of the machine's name.
        let (machine, time) = detail(operation);
        let machine = shortened(machine, room - text_width(&time, DETAIL_SIZE), DETAIL_SIZE)
            .unwrap_or_default();
        let fitted = |text: &str, size: f64| shortened(text, room, size).unwrap_or_default();
        Node {
            operation: index,
            area,
            stock: stock_mark(Point { x: area.x, y: area.y + 6.0 }),
            name: label(fitted(&operation.id, NAME_SIZE), 12.5, NAME_SIZE),
            detail: label(fitted(&(machine + &time), DETAIL_SIZE), 27.5, DETAIL_SIZE),
        }
    }

    /// Bends only between columns, and runs along a row only where it is clear, so that no arrow
    /// passes through a box.
    fn edge(&self, link: &Link, buffered: bool) -> Edge {
        let (source, target) = (self.area(link.from), self.area(link.to));
        let from = Point { x: source.right(), y: source.centre().y };
        let to = Point { x: target.x, y: target.centre().y };
        let row_is_clear = self.clear_until[link.from] >= self.cells[link.to].column;
        let beside_the_row =
            if to.y < from.y { source.y - ROW_GAP / 2.0 } else { source.bottom() + ROW_GAP / 2.0 };
        let last_bend = Point {
            x: to.x - self.column_gap,
            y: if row_is_clear { from.y } else { beside_the_row },
        };
        let behind_head = Point { x: to.x - 5.0, ..to };

        let mut line = format!("M{from}");
        if !row_is_clear {
            line += &curve(from, Point { x: from.x + self.column_gap, y: beside_the_row });
        }
        line += &format!("L{last_bend}{}", curve(last_bend, behind_head));
        // Of the arrows that leave a box, only one that goes straight has room for its lag.
        let straight =
            row_is_clear && (from.y == to.y || self.clear_until[link.from] == usize::MAX);
        let lag = (link.lag > Time::ZERO && straight).then(|| format!("+{}", link.lag));
        let at = Point { x: from.x + 3.0, y: from.y + if to.y < from.y { 8.0 } else { -8.0 } };
        let lag = lag.filter(|text| text_width(text, LAG_SIZE) <= self.column_gap - 6.0);
        Edge {
            arrow: Arrow {
                from: link.from,
                to: link.to,
                buffered,
                line,
                head: arrow_head(behind_head, to),
            },
            lag: lag.map(|text| Label { text, at, anchor: Anchor::Start, size: LAG_SIZE }),
        }
    }
}

/// A machine and a time, which joined make the second line of a box.
fn detail(operation: &Operation) -> (&str, String) {
    match &operation.machine {
        Some(machine) => (machine, format!(" · {}", operation.duration)),
        None => ("", operation.duration.to_string()),
    }
}

/// Leaves and arrives level.
fn curve(from: Point, to: Point) -> String {
    let middle = (from.x + to.x) / 2.0;
    format!("C{} {} {to}", Point { x: middle, ..from }, Point { x: middle, ..to })
}
