//! Spreading work over all cores, when there is enough of it to pay for the threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rayon::{Scope, ThreadPool, ThreadPoolBuilder};

use crate::guard::STACK_BYTES;

/// The amount of source below which one thread is done before a second has started.
const WORTHWHILE_BYTES: usize = 24 << 10;

/// Threads that are started at their first use. Where the system refuses them, the caller works.
#[derive(Default)]
pub(crate) struct Pool(OnceLock<Option<ThreadPool>>);

/// Where a batch of jobs runs.
#[derive(Clone, Copy)]
pub(crate) enum Workers<'a> {
    Caller,
    Threads(&'a ThreadPool),
}

impl Pool {
    /// The workers for jobs that have these amounts of source.
    pub(crate) fn workers(&self, sizes: impl ExactSizeIterator<Item = usize>) -> Workers<'_> {
        let mut total = 0;
        let is_worthwhile = sizes.len() > 1 && { sizes }.any(|size| {
            total += size;
            total >= WORTHWHILE_BYTES
        });
        let threads = is_worthwhile.then(|| self.0.get_or_init(start).as_ref()).flatten();
        threads.map_or(Workers::Caller, Workers::Threads)
    }
}

fn start() -> Option<ThreadPool> {
    // Each thread reserves a stack and an arena of the allocator: this many fit in 2 GB.
    const MAX_THREADS: usize = 16;
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let cores = asked.or_else(|| std::thread::available_parallelism().ok());
    let cores = cores.filter(|cores| cores.get() > 1)?;
    let builder = ThreadPoolBuilder::new().num_threads(cores.get().min(MAX_THREADS));
    builder.stack_size(STACK_BYTES).build().ok()
}

impl Workers<'_> {
    pub(crate) fn for_each<T: Sync>(self, jobs: &[T], work: impl Fn(&T) + Sync + Send) {
        match self {
            Workers::Caller => jobs.iter().for_each(work),
            Workers::Threads(pool) => {
                pool.install(|| jobs.par_iter().with_max_len(1).for_each(work))
            }
        }
    }

    /// Runs each job after those that it `needs`, all of which have lower numbers.
    pub(crate) fn in_order(self, needs: &[Vec<usize>], work: impl Fn(usize) + Sync) {
        let Workers::Threads(pool) = self else { return (0..needs.len()).for_each(work) };
        let mut dependents = vec![Vec::new(); needs.len()];
        for (job, needed) in needs.iter().enumerate() {
            needed.iter().for_each(|&earlier| dependents[earlier].push(job));
        }
        let waiting = needs.iter().map(|needed| AtomicUsize::new(needed.len())).collect();
        let schedule = Schedule { dependents, waiting, work: &work };
        pool.scope(|scope| {
            for job in (0..needs.len()).filter(|&job| needs[job].is_empty()) {
                schedule.spawn(scope, job);
            }
        });
    }
}

struct Schedule<'a> {
    dependents: Vec<Vec<usize>>,
    /// For each job, how many of those that it needs are unfinished.
    waiting: Vec<AtomicUsize>,
    work: &'a (dyn Fn(usize) + Sync),
}

impl Schedule<'_> {
    fn spawn<'s>(&'s self, scope: &Scope<'s>, job: usize) {
        scope.spawn(move |scope| {
            (self.work)(job);
            for &next in &self.dependents[job] {
                if self.waiting[next].fetch_sub(1, Ordering::AcqRel) == 1 {
                    self.spawn(scope, next);
                }
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn small_or_single_jobs_start_no_thread() {
        let pool = Pool::default();
        pool.workers([100, 200].into_iter());
        pool.workers([1 << 30].into_iter());
        assert!(pool.0.get().is_none());
    }

    #[test]
    fn each_job_runs_once_and_after_those_it_needs() {
        let needs: Vec<Vec<usize>> =
            (0..300).map(|job| (1..job).filter(|divisor| job % divisor == 0).collect()).collect();
        let threads = ThreadPoolBuilder::new().num_threads(4).build().unwrap();
        let done = Mutex::new(Vec::new());
        Workers::Threads(&threads).in_order(&needs, |job| {
            let mut done = done.lock().unwrap();
            assert!(needs[job].iter().all(|needed| done.contains(needed)) && !done.contains(&job));
            done.push(job);
        });
        assert_eq!(done.into_inner().unwrap().len(), needs.len());
    }
}
