//! The precedence graph: a box for each operation, an arrow for each precedence.

mod layers;

use rondo_model::{CheckedSchedule, Link, Operation, Problem, Time};

use crate::shapes::{arrow_head, neighbour, stock_mark};
use crate::text::{followed_by, shortened, text_width};
use crate::wait::wait;
use crate::{Anchor, Arrow, Direction, Label, Point, Rectangle};
use layers::Cell;

const MARGIN: f64 = 8.0;
const NODE_WIDTHS: std::ops::Range<f64> = 72.0..200.0;
/// A graph with more rows than this has boxes of one line, if its names are short enough.
const MOST_ROOMY_ROWS: usize = 4;
const TEXT_INDENT: f64 = 14.0;
const TEXT_PADDING: f64 = TEXT_INDENT + 6.0;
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
    node_size: Point,
    /// Between columns, and between rows.
    gap: Point,
    /// Where a box's name and its detail start.
    text_offsets: [Point; 2],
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
        let widest = |width: fn(&Operation) -> f64| {
            problem.operations().iter().map(width).fold(0.0, f64::max).ceil() + 1.0
        };
        let names = widest(|operation| text_width(&operation.id, NAME_SIZE));
        let details = widest(|operation| {
            let (machine, time) = detail(operation);
            text_width(machine, DETAIL_SIZE) + text_width(&time, DETAIL_SIZE)
        });
        let one_line = names + 6.0 + details + TEXT_PADDING;
        let at = |x: f64, y: f64| Point { x, y };
        let has_lags = problem.links().iter().any(|link| link.lag > Time::ZERO);
        let column_gap = if has_lags { 44.0 } else { 24.0 };
        let is_tall = cells.iter().any(|cell| cell.row >= MOST_ROOMY_ROWS);
        let (node_size, gap, text_offsets) = if is_tall && one_line <= NODE_WIDTHS.end {
            (
                at(one_line, 23.0),
                at(column_gap, 8.0),
                [at(TEXT_INDENT, 11.5), at(TEXT_INDENT + names + 6.0, 12.0)],
            )
        } else {
            let width =
                (names.max(details) + TEXT_PADDING).clamp(NODE_WIDTHS.start, NODE_WIDTHS.end);
            (
                at(width, 38.0),
                at(column_gap.max(32.0), 12.0),
                [at(TEXT_INDENT, 12.5), at(TEXT_INDENT, 27.5)],
            )
        };

        let mut graph =
            Graph { cells, clear_until, node_size, gap, text_offsets, size: Point::default() };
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
            x: MARGIN + column as f64 * (self.node_size.x + self.gap.x),
            y: MARGIN + row as f64 * (self.node_size.y + self.gap.y),
            width: self.node_size.x,
            height: self.node_size.y,
        }
    }

    /// The operation that an arrow key leads to.
    pub fn neighbour(&self, operation: usize, direction: Direction) -> Option<usize> {
        let places: Vec<(usize, f64)> =
            self.cells.iter().map(|cell| (cell.row, cell.column as f64)).collect();
        neighbour(&places, operation, direction)
    }

    /// `kept` is an operation that is drawn even when out of sight, as it has the focus.
    /// `schedule` tells on which precedences a buffer stands.
    pub fn frame(
        &self,
        problem: &Problem,
        sight: &Rectangle,
        kept: usize,
        schedule: Option<&CheckedSchedule>,
    ) -> Frame {
        let shown = |area: Rectangle| self.cells.len() <= ALWAYS_WHOLE || area.touches(sight);
        let nodes = (problem.operations().iter().enumerate())
            .filter(|&(index, _)| index == kept || shown(self.area(index)))
            .map(|(index, operation)| self.node(index, operation));
        let links = problem.links().iter().filter(|link| {
            shown(
                Rectangle::spanning(self.area(link.from).centre(), self.area(link.to).centre())
                    .grown(self.node_size.y),
            )
        });
        let buffered =
            |link| schedule.is_some_and(|schedule| wait(problem, schedule, link) < Time::ZERO);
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
        let label = |text: String, offset: Point, size: f64| Label {
            text,
            at: Point { x: area.x + offset.x, y: area.y + offset.y },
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
            name: label(fitted(&operation.id, NAME_SIZE), self.text_offsets[0], NAME_SIZE),
            detail: label(
                fitted(&followed_by(&machine, &time), DETAIL_SIZE),
                self.text_offsets[1],
                DETAIL_SIZE,
            ),
        }
    }

    /// Bends only between columns, and runs along a row only where it is clear, so that no arrow
    /// passes through a box.
    fn edge(&self, link: &Link, buffered: bool) -> Edge {
        let (source, target) = (self.area(link.from), self.area(link.to));
        let from = Point { x: source.right(), y: source.centre().y };
        let to = Point { x: target.x, y: target.centre().y };
        let row_is_clear = self.clear_until[link.from] >= self.cells[link.to].column;
        let beside_the_row = if to.y < from.y {
            source.y - self.gap.y / 2.0
        } else {
            source.bottom() + self.gap.y / 2.0
        };
        let last_bend =
            Point { x: to.x - self.gap.x, y: if row_is_clear { from.y } else { beside_the_row } };
        let behind_head = Point { x: to.x - 5.0, ..to };

        let mut line = format!("M{from}");
        if !row_is_clear {
            line += &curve(from, Point { x: from.x + self.gap.x, y: beside_the_row });
        }
        line += &format!("L{last_bend}{}", curve(last_bend, behind_head));
        // Of the arrows that leave a box, only one that goes straight has room for its lag.
        let straight =
            row_is_clear && (from.y == to.y || self.clear_until[link.from] == usize::MAX);
        let lag = (link.lag > Time::ZERO && straight).then(|| format!("+{}", link.lag));
        let at = Point { x: from.x + 3.0, y: from.y + if to.y < from.y { 8.0 } else { -8.0 } };
        let lag = lag.filter(|text| text_width(text, LAG_SIZE) <= self.gap.x - 6.0);
        Edge {
            arrow: Arrow {
                from: link.from,
                to: link.to,
                buffered,
                line,
                head: arrow_head(behind_head, to),
                span: Rectangle::spanning(from, to),
            },
            lag: lag.map(|text| Label { text, at, anchor: Anchor::Start, size: LAG_SIZE }),
        }
    }
}

/// A machine and a time, which joined follow the name in a box.
fn detail(operation: &Operation) -> (&str, String) {
    (operation.machine.as_deref().unwrap_or("no machine"), format!(" · {}", operation.duration))
}

/// Leaves and arrives level.
fn curve(from: Point, to: Point) -> String {
    let middle = (from.x + to.x) / 2.0;
    format!("C{} {} {to}", Point { x: middle, ..from }, Point { x: middle, ..to })
}
