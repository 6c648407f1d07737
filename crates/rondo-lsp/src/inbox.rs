//! The messages that have been read and not yet dealt with.

use std::collections::VecDeque;
use std::io::{self, BufReader, Read};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use rondo_driver::editor::Interruption;
use serde_json::Value;

use crate::wire::{self, Code, Message};

#[derive(Default)]
pub(crate) struct Inbox {
    state: Mutex<State>,
    arrival: Condvar,
    /// Raised when what the server is doing is no longer wanted.
    pub(crate) interruption: Interruption,
}

#[derive(Default)]
struct State {
    queue: VecDeque<Message>,
    has_ended: bool,
    activity: Activity,
}

#[derive(Default, PartialEq)]
enum Activity {
    #[default]
    Other,
    /// Work that any message may cut short.
    Checking,
    Answering(Value),
}

impl Inbox {
    /// Starts a thread that reads until the input ends.
    pub(crate) fn listen(input: impl Read + Send + 'static) -> io::Result<Arc<Inbox>> {
        let inbox = Arc::new(Inbox::default());
        let (shared, mut input) = (inbox.clone(), BufReader::with_capacity(64 << 10, input));
        thread::Builder::new().spawn(move || {
            std::iter::from_fn(|| wire::read(&mut input)).for_each(|message| shared.put(message));
            shared.state().has_ended = true;
            shared.arrival.notify_all();
        })?;
        Ok(inbox)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn put(&self, message: Message) {
        let mut state = self.state();
        match message {
            Message::Response => {}
            Message::Notification { method, params } if method == "$/cancelRequest" => {
                self.cancel(&mut state, &params["id"]);
            }
            message => {
                if state.activity == Activity::Checking {
                    self.interruption.raise();
                }
                state.queue.push_back(message);
                self.arrival.notify_all();
            }
        }
    }

    fn cancel(&self, state: &mut State, cancelled: &Value) {
        if matches!(&state.activity, Activity::Answering(id) if id == cancelled) {
            self.interruption.raise();
        }
        let is_meant =
            |it: &&mut Message| matches!(it, Message::Request { id, .. } if id == cancelled);
        if let Some(request) = state.queue.iter_mut().rfind(is_meant) {
            *request = Message::Refused { id: cancelled.clone(), error: cancellation() };
        }
    }

    /// Waits for a message. None once the input has ended.
    pub(crate) fn take(&self) -> Option<Message> {
        let state = self.arrival.wait_while(self.state(), |it| it.is_idle());
        let mut state = state.unwrap_or_else(PoisonError::into_inner);
        let message = state.queue.pop_front()?;
        state.activity = match &message {
            Message::Request { id, .. } => Activity::Answering(id.clone()),
            _ => Activity::Other,
        };
        self.interruption.lower();
        Some(message)
    }

    /// Whether no message comes for so long. The next one then raises the interruption.
    pub(crate) fn stays_empty(&self, time: Duration) -> bool {
        let waited = self.arrival.wait_timeout_while(self.state(), time, |it| it.is_idle());
        let (mut state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        state.activity = Activity::Checking;
        self.interruption.lower();
        state.is_idle()
    }
}

impl State {
    fn is_idle(&self) -> bool {
        self.queue.is_empty() && !self.has_ended
    }
}

pub(crate) fn cancellation() -> wire::Error {
    Code::Cancelled.because("the request was cancelled")
}
