//! The gallery. The shops are invented, and a test checks what each is said to show.

use rondo_model::phrase;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Example {
    pub(crate) id: &'static str,
    pub(crate) title: &'static str,
    /// The one thing that it teaches.
    pub(crate) topic: &'static str,
    pub(crate) advice: &'static str,
    pub(crate) file: &'static str,
}

/// The page opens on the first.
pub(crate) const EXAMPLES: &[Example] = &[
    Example {
        id: "ovens",
        title: phrase!("Bakery"),
        topic: phrase!("Ovens that take turns"),
        advice: phrase!("Click a box to change it."),
        file: include_str!("../../examples/ovens.json"),
    },
    Example {
        id: "bar-stool",
        title: phrase!("Bar stool"),
        topic: phrase!("A bit of everything"),
        advice: phrase!("Double-click a box to change it."),
        file: include_str!("../../examples/bar-stool.json"),
    },
    Example {
        id: "bakery",
        title: phrase!("Bread line"),
        topic: phrase!("Overlapping sets"),
        advice: phrase!(
            "A batch takes far longer than the period, so several are always under way."
        ),
        file: include_str!("../../examples/bakery.json"),
    },
    Example {
        id: "bicycle",
        title: phrase!("Bicycle"),
        topic: phrase!("Assembly"),
        advice: phrase!(
            "Three parts meet at the stand, and the slowest decides. Follow the critical chain."
        ),
        file: include_str!("../../examples/bicycle.json"),
    },
    Example {
        id: "pottery",
        title: phrase!("Pottery"),
        topic: phrase!("A buffer that pays"),
        advice: phrase!(
            "A stock of fired mugs lets glazing start at once. Under More settings, set Buffers to None to compare."
        ),
        file: include_str!("../../examples/pottery.json"),
    },
    Example {
        id: "dairy",
        title: phrase!("Dairy"),
        topic: phrase!("When one lot is not enough"),
        advice: phrase!("The buffer needs several lots. Charge it per lot, and it no longer pays."),
        file: include_str!("../../examples/dairy.json"),
    },
    Example {
        id: "signs",
        title: phrase!("Enamel signs"),
        topic: phrase!("A longer period that pays"),
        advice: phrase!(
            "Two idle minutes in the booth spare each sign a wait of eighteen. See Trade-off."
        ),
        file: include_str!("../../examples/signs.json"),
    },
    Example {
        id: "gearbox",
        title: phrase!("Gearbox"),
        topic: phrase!("Parallel machines"),
        advice: phrase!(
            "Five parts share two lathes, and the period depends on how they are shared out."
        ),
        file: include_str!("../../examples/gearbox.json"),
    },
    Example {
        id: "print-shop",
        title: phrase!("Print shop"),
        topic: phrase!("Setups count as load"),
        advice: phrase!(
            "The press prints less than the binder binds, yet its setups make it the bottleneck."
        ),
        file: include_str!("../../examples/print-shop.json"),
    },
    Example {
        id: "tended-cell",
        title: phrase!("Tended cell"),
        topic: phrase!("One person, several machines"),
        advice: phrase!("The operator sets up each machine, walks on, and sets the pace."),
        file: include_str!("../../examples/tended-cell.json"),
    },
    Example {
        id: "plating-line",
        title: phrase!("Plating line"),
        topic: phrase!("A hoist, and longest waits"),
        advice: phrase!("One hoist moves every rack, and none may soak too long."),
        file: include_str!("../../examples/plating-line.json"),
    },
    Example {
        id: "product-wheel",
        title: phrase!("Product wheel"),
        topic: phrase!("Changeovers decide the order"),
        advice: phrase!("Four paints need 70 min of cleaning as listed, and 40 at best."),
        file: include_str!("../../examples/product-wheel.json"),
    },
    Example {
        id: "batch-plant",
        title: phrase!("Batch plant"),
        topic: phrase!("Nowhere to wait"),
        advice: phrase!("A finished batch blocks its vessel. Tanks would save 20 min."),
        file: include_str!("../../examples/batch-plant.json"),
    },
];
