//! An async 8080 bus on an STM32F4's TIM1 and DMA2. It needs only stm32f4xx-hal, cortex-m and lcd-bus,
//! and works with any executor.
//!
//! TIM1 makes one pulse on WR for each byte: it runs in one-pulse mode, and its repetition counter
//! holds the count. Before each pulse, its channel 2 asks DMA2 to write the byte to PA0 to PA7. When
//! the timer stops, its interrupt sets A0 and starts the next transfer in a queue.
//!
//! A call returns once its bytes are copied to that queue, which takes 4.5 KB and empties by itself. So
//! a future may be dropped at any await: no pulse is cut short, and DMA never reads the caller's memory.
//! Await [`sent`] before you reset the module, cut its supply or stop the clocks.
//!
//! **This has run only on our own model of the timer and of DMA.** Check WR against the data lines
//! with an oscilloscope before you rely on it.

use core::cell::Cell;
use core::future::poll_fn;
use core::sync::atomic::Ordering::{Relaxed, SeqCst};
use core::sync::atomic::{AtomicU16, AtomicU32, AtomicUsize, compiler_fence};
use core::task::{Poll, Waker};

use cortex_m::interrupt::{Mutex, free};
use lcd_bus::Timing;
use lcd_bus::display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
use stm32f4xx_hal::gpio::{Output, PB12, PB13, Speed, outport::OutPort8};
use stm32f4xx_hal::pac::{DMA2, GPIOA, GPIOB, Interrupt, NVIC, TIM1, interrupt};
use stm32f4xx_hal::rcc::{Enable, Rcc};

/// The cycles from the timer's request to the byte on the pins. On an F411 that is 3, and the core
/// can hold the bus for 14 more (ST's AN4031, sections 3.1.1 and 2.1.3). Most other F4s add 1.
const QUICKEST_DMA: u16 = 3;
const SLOWEST_DMA: u16 = 17;
/// Where TIM1's channel 2 reaches DMA2.
const STREAM: usize = 2;
const CHANNEL: u8 = 6;

/// What GPIOB's BSRR takes to set A0, which is PB12.
const A0_LOW: u32 = 1 << (16 + 12);
const A0_HIGH: u32 = 1 << 12;

const SLOTS: usize = 64;
/// A row of the TFT.
const SLOT_BYTES: usize = 60;

/// One transfer. Its bytes are kept as words, which are quicker to copy.
struct Slot {
    words: [AtomicU32; SLOT_BYTES / 4 + 1],
    len: AtomicU16,
    a0: AtomicU32,
}

/// The queue. The task fills it and the interrupt empties it, so neither needs a lock.
static RING: [Slot; SLOTS] = [const {
    Slot {
        words: [const { AtomicU32::new(0) }; SLOT_BYTES / 4 + 1],
        len: AtomicU16::new(0),
        a0: AtomicU32::new(0),
    }
}; SLOTS];
/// How many transfers have been queued, and how many have left. Both wrap around.
static QUEUED: AtomicUsize = AtomicUsize::new(0);
static SENT: AtomicUsize = AtomicUsize::new(0);
static WAKER: Mutex<Cell<Option<Waker>>> = Mutex::new(Cell::new(None));

/// The bus. It takes [`DataFormat::U8`], which is all that the drivers send on eight lines.
pub struct DmaBus(());

impl DmaBus {
    /// Drives WR high. If CS is on a pin, keep it high until this returns.
    ///
    /// It takes all of DMA2, because another stream would make the bytes late.
    pub fn new(
        timer: TIM1,
        dma: DMA2,
        _data: OutPort8<'A', 0, 1, 2, 3, 4, 5, 6, 7>,
        _a0: PB12<Output>,
        wr: PB13,
        timing: Timing,
        rcc: &mut Rcc,
    ) -> Self {
        let is_in_step = rcc.clocks.timclk2() == rcc.clocks.hclk();
        assert!(is_in_step, "TIM1 must count the core's cycles");
        let mhz = rcc.clocks.hclk().raw().div_ceil(1_000_000);
        let cycles = |ns: u16| (u32::from(ns) * mhz).div_ceil(1000) as u16;
        // A period ends as WR rises. The next byte must come neither too soon after that, nor too late.
        let hold = cycles(timing.data_hold_ns());
        let request = hold.saturating_sub(QUICKEST_DMA).max(1);
        let (low, high) = (cycles(timing.active_ns()), cycles(timing.idle_ns()).max(1));
        let period = request + SLOWEST_DMA + cycles(timing.data_setup_ns());
        let period = period.max(cycles(timing.cycle_ns())).max(low + high);

        TIM1::enable(rcc);
        timer.arr().write(|w| w.arr().set(period - 1));
        timer.ccr1().write(|w| w.ccr().set(period - low));
        timer.ccr2().write(|w| w.ccr().set(request));
        timer.ccmr1_output().write(|w| w.oc1m().pwm_mode1());
        // PB13 is channel 1's complementary output, which is not inverted while it is the only one.
        timer.ccer().write(|w| w.cc1ne().set_bit());
        timer.bdtr().write(|w| w.moe().set_bit());
        timer.cr1().write(|w| w.opm().set_bit().urs().set_bit());
        timer.dier().write(|w| w.cc2de().set_bit().uie().set_bit());
        wr.into_alternate::<1>().set_speed(Speed::Medium);

        DMA2::enable(rcc);
        let stream = dma.st(STREAM);
        // SAFETY: a byte that is written there changes only PA0 to PA7, which we own.
        (stream.par()).write(|w| unsafe { w.bits((*GPIOA::ptr()).odr().as_ptr() as u32) });
        // With the FIFO, a wait for the RAM does not add to a wait for the port.
        stream.fcr().write(|w| w.dmdis().set_bit());

        // SAFETY: no critical section relies on this interrupt being masked.
        unsafe { NVIC::unmask(Interrupt::TIM1_UP_TIM10) };
        Self(())
    }
}

impl AsyncWriteOnlyDataCommand for DmaBus {
    fn send_commands(
        &mut self,
        commands: DataFormat<'_>,
    ) -> impl Future<Output = Result<(), DisplayError>> {
        send::<A0_LOW>(commands)
    }

    fn send_data(
        &mut self,
        data: DataFormat<'_>,
    ) -> impl Future<Output = Result<(), DisplayError>> {
        send::<A0_HIGH>(data)
    }
}

/// Waits until the last byte has left. Call it from the task that has the driver.
pub async fn sent() {
    poll_fn(|context| poll_fewer_than(1, context.waker())).await;
}

/// An `async fn` would keep the core busy for a sixth longer, just to store its state.
fn send<const A0: u32>(format: DataFormat<'_>) -> impl Future<Output = Result<(), DisplayError>> {
    let mut unsent = match format {
        DataFormat::U8(bytes) => Ok(bytes),
        _ => Err(DisplayError::DataFormatNotImplemented),
    };
    poll_fn(move |context| {
        let mut bytes = unsent.clone()?;
        while !bytes.is_empty() {
            // The first test spares most transfers a critical section.
            if waiting() == SLOTS && poll_fewer_than(SLOTS, context.waker()).is_pending() {
                unsent = Ok(bytes);
                return Poll::Pending;
            }
            let (piece, rest) = bytes.split_at(bytes.len().min(SLOT_BYTES));
            push(A0, piece);
            bytes = rest;
        }
        Poll::Ready(Ok(()))
    })
}

/// The transfers in the queue, counting the one on the wire.
fn waiting() -> usize {
    QUEUED.load(Relaxed).wrapping_sub(SENT.load(Relaxed))
}

fn poll_fewer_than(transfers: usize, waker: &Waker) -> Poll<()> {
    free(|cs| {
        if waiting() < transfers {
            return Poll::Ready(());
        }
        WAKER.borrow(cs).set(Some(waker.clone()));
        Poll::Pending
    })
}

fn push(a0: u32, bytes: &[u8]) {
    compiler_fence(SeqCst);
    let queued = QUEUED.load(Relaxed);
    let slot = &RING[queued % SLOTS];
    slot.a0.store(a0, Relaxed);
    slot.len.store(bytes.len() as u16, Relaxed);
    let (words, rest) = bytes.as_chunks();
    for (word, &bytes) in slot.words.iter().zip(words) {
        word.store(u32::from_le_bytes(bytes), Relaxed);
    }
    let last = rest
        .iter()
        .rfold(0, |word, &byte| word << 8 | u32::from(byte));
    slot.words[words.len()].store(last, Relaxed);

    compiler_fence(SeqCst);
    QUEUED.store(queued.wrapping_add(1), Relaxed);
    compiler_fence(SeqCst);
    if SENT.load(Relaxed) == queued {
        NVIC::pend(Interrupt::TIM1_UP_TIM10);
    }
}

/// Runs when the timer stops, and when a transfer joins an empty queue.
#[interrupt]
fn TIM1_UP_TIM10() {
    // SAFETY: the bus owns the timer.
    let timer = unsafe { TIM1::steal() };
    if timer.cr1().read().cen().bit_is_set() {
        return;
    }
    let (queued, mut sent) = (QUEUED.load(Relaxed), SENT.load(Relaxed));
    if timer.sr().read().uif().bit_is_set() {
        timer.sr().write(|w| w.uif().clear());
        sent = sent.wrapping_add(1);
        SENT.store(sent, Relaxed);
    }
    if sent != queued {
        start(&timer, &RING[sent % SLOTS]);
    }
    // The task fills half the ring at a time, which is less work than a slot at a time.
    if queued.wrapping_sub(sent).is_multiple_of(SLOTS / 2)
        && let Some(waker) = free(|cs| WAKER.borrow(cs).take())
    {
        waker.wake();
    }
}

fn start(timer: &TIM1, slot: &'static Slot) {
    // SAFETY: the bus owns DMA2 and A0.
    let (dma, port_b) = unsafe { (DMA2::steal(), GPIOB::steal()) };
    let (stream, flags, len) = (dma.st(STREAM), dma.lifcr(), slot.len.load(Relaxed));

    flags.write(|w| w.ctcif2().set_bit().chtif2().set_bit().cfeif2().set_bit());
    // SAFETY: the slot does not change until the timer has stopped.
    (stream.m0ar()).write(|w| unsafe { w.bits(slot.words.as_ptr() as u32) });
    stream.ndtr().write(|w| w.ndt().set(len));
    stream.cr().write(|w| {
        w.chsel().set(CHANNEL).dir().memory_to_peripheral();
        w.minc().set_bit().en().set_bit()
    });

    // SAFETY: the value names only A0.
    (port_b.bsrr()).write(|w| unsafe { w.bits(slot.a0.load(Relaxed)) });
    timer.rcr().write(|w| w.rep().set((len - 1) as u8));
    // Only an update loads the repetition counter.
    timer.egr().write(|w| w.ug().set_bit());
    // The first byte must be at hand when the timer asks for it.
    while stream.fcr().read().fs().is_empty() {}
    (timer.cr1()).write(|w| w.opm().set_bit().urs().set_bit().cen().set_bit());
}
