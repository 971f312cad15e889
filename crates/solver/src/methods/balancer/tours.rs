//! Shortens the changeovers of one ring, which is an asymmetric travelling salesman's tour.
//!
//! Times differ by direction, so no stretch is ever reversed. The move cuts the ring in three places
//! and joins the stretches in the other order (Kanellakis and Papadimitriou, 1980).

use fastrand::Rng;

use crate::instance::CompiledShop;
use crate::random::index_below;

/// Half of the kicks shuffle stretches of at most this many occupations, which are soon mended.
const SHORT_STRETCH: usize = 10;

/// Kicks the ring out of its local optimum, and makes moves near the cuts until none helps. Gives
/// what that has added to the changeovers. The ring has at least three occupations.
pub(super) fn kick_and_mend(
    shop: &CompiledShop,
    ring: &mut [usize],
    random: &mut Rng,
    work: &mut u64,
) -> i64 {
    let count = ring.len();
    let before = changeovers(shop, ring);
    ring.rotate_left(index_below(count, random));
    // Three stretches come in the opposite order. No single move undoes that.
    let longest = if random.bool() { count / 3 } else { SHORT_STRETCH.min(count / 3) };
    let mut cuts = [0; 4];
    for cut in 1..cuts.len() {
        cuts[cut] = cuts[cut - 1] + 1 + index_below(longest, random);
    }
    let mut pending: Vec<usize> = cuts.iter().map(|cut| ring[(cut + count - 1) % count]).collect();
    cuts.windows(2).for_each(|ends| ring[ends[0]..ends[1]].reverse());
    ring[..cuts[3]].reverse();

    while let Some(occupation) = pending.pop() {
        let position =
            ring.iter().position(|&other| other == occupation).expect("it is in the ring");
        ring.rotate_left((position + 1) % count);
        if let Some((second, third)) = best_move(shop, ring, work) {
            for cut in [second, third, count] {
                if !pending.contains(&ring[cut - 1]) {
                    pending.push(ring[cut - 1]);
                }
            }
            ring[..third].rotate_left(second);
        }
    }
    *work += 4 * count as u64;
    changeovers(shop, ring) - before
}

fn changeovers(shop: &CompiledShop, ring: &[usize]) -> i64 {
    ring.iter()
        .zip(ring.iter().cycle().skip(1))
        .map(|(&earlier, &later)| shop.changeover(earlier, later))
        .sum()
}

/// A move that saves something by giving the ring's last occupation a quicker successor.
/// The last is then followed by the stretch from `second` to `third`, and that by the
/// stretch which came first.
fn best_move(shop: &CompiledShop, ring: &[usize], work: &mut u64) -> Option<(usize, usize)> {
    let count = ring.len();
    let table = shop.resource_of(ring[0]).changeovers.as_ref()?;
    let families: Vec<_> = ring.iter().map(|&index| shop.occupations[index].families).collect();
    let time = |from: usize, to: usize| table.direct(families[from].end, families[to].begin);
    let mut best = (0, None);
    *work += 20 + 2 * count as u64;
    for second in (1..count - 1).filter(|&second| time(count - 1, second) < time(count - 1, 0)) {
        let opened = time(count - 1, second) - time(count - 1, 0) - time(second - 1, second);
        for third in second + 1..count {
            let added =
                opened + time(third - 1, 0) + time(second - 1, third) - time(third - 1, third);
            if added < best.0 {
                best = (added, Some((second, third)));
            }
        }
        *work += (count - second) as u64;
        if best.1.is_some() {
            break;
        }
    }
    best.1
}
