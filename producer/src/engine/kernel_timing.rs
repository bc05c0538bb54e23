//! Replays one trace with the scalar kernel and with the vector ones.

use crate::algebra::Algebra;
use crate::algebra::primes::Primes;
use crate::engine::lift::draw_batch;
use crate::engine::replay::{Kernel, LANES, Replay, replay};
use crate::engine::search::{Role, Setting, search};
use crate::engine::task::Task;
use crate::engine::trace::Trace;
use crate::run::control::Control;
use crate::run::goal::Goal;
use sigcert_format::ModuleOrder;

fn trace_of(task: &Task, prime: u64, degree: u64) -> Option<Trace> {
    let goal = Goal::Signatures { degree, below: None, order: Some(ModuleOrder::Dopot) };
    search(Setting::new(task, prime, &Control::new(), Role::Scout), &goal).ok()
}

fn replay_all<const N: usize>(
    task: &Task,
    trace: &Trace,
    kernel: Kernel,
    primes: [u32; N],
) -> Option<Replay<N>> {
    replay(task, trace, kernel, primes, &vec![true; trace.entries.len()], &false.into())
}

/// The time to replay a search under `dopot`, for each prime: one at a time, and in a batch.
#[cfg(feature = "kernel-timing")]
pub fn seconds_per_prime(problem: &sigcert_format::Problem, degree: u64) -> Option<[f64; 2]> {
    let algebra = Algebra::new(problem.clone().into()).ok()?;
    let (task, mut primes) = (Task::new(&algebra, &[], None), Primes::new(Some(1), &[]));
    let (trace, batch) = (trace_of(&task, primes.draw(62), degree)?, draw_batch(&mut primes));
    let start = std::time::Instant::now();
    for prime in batch {
        replay_all(&task, &trace, Kernel::available()[0], [prime])?;
    }
    let scalar = start.elapsed();
    replay_all(&task, &trace, Kernel::best(), batch)?;
    Some([scalar, start.elapsed() - scalar].map(|time| time.as_secs_f64() / LANES as f64))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn algebra(text: &str) -> Algebra {
        Algebra::parse(text, &Default::default()).unwrap()
    }

    #[test]
    fn every_kernel_gives_the_residues_of_the_scalar_one() {
        let algebra = algebra("a,b,c\nc^3 + 2ccb + 3cca + 5bcc + 7aca, bcc + 11bab + 13a^3");
        let (task, mut primes) = (Task::new(&algebra, &[], None), Primes::new(Some(1), &[]));
        let (trace, batch) =
            (trace_of(&task, primes.draw(62), 7).unwrap(), draw_batch(&mut primes));
        let lane_of = |values: &[[u32; LANES]], lane: usize| {
            values.iter().map(|value| [value[lane]]).collect::<Vec<_>>()
        };
        for kernel in Kernel::available() {
            let vector = replay_all(&task, &trace, kernel, batch).unwrap();
            assert!(vector.agrees == [true; LANES] && vector.images.len() > 20);
            for (lane, prime) in batch.into_iter().enumerate() {
                let scalar = replay_all(&task, &trace, Kernel::available()[0], [prime]).unwrap();
                for (many, one) in vector.images.iter().zip(&scalar.images) {
                    assert_eq!(lane_of(&many.terms, lane), one.terms);
                    assert_eq!(lane_of(&many.multipliers, lane), one.multipliers);
                }
            }
        }
    }

    #[test]
    fn a_replay_notices_an_unlucky_trace_and_an_unlucky_prime() {
        let algebra = algebra("x,y\nxyx - xy - y");
        let task = Task::new(&algebra, &[], None);
        let agreement = |scout, primes| {
            replay_all(&task, &trace_of(&task, scout, 17).unwrap(), Kernel::best(), primes)
                .unwrap()
                .agrees
        };
        // The fifth Fibonacci number is 5, and the seventh is 13.
        assert_eq!(agreement(1_000_003, [5, 13, 1_000_033]), [false, false, true]);
        assert_eq!(agreement(13, [5, 13, 1_000_033]), [false, true, false]);
    }
}
