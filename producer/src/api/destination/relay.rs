//! Encodes a certificate on one thread while another writes it out.

use sigcert_format::{Document, encode_document};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::mpsc::{SyncSender, sync_channel};

/// Certificates reach gigabytes. Pieces of this size keep the system calls few, and stay in cache.
const PIECE_BYTES: usize = 1 << 18;
/// So many pieces even out the two threads' pace.
const PIECES_AHEAD: usize = 4;

/// Gives the number of bytes written.
pub fn write_to(certificate: &Document, mut out: impl Write) -> io::Result<usize> {
    let mut size = 0;
    let mut write = |piece: &[u8]| out.write_all(piece).map(|()| size += piece.len());
    std::thread::scope(|scope| {
        let (sender, pieces) = sync_channel(PIECES_AHEAD);
        let encoder = std::thread::Builder::new().spawn_scoped(scope, move || {
            encode_in_pieces(certificate, |piece| send(&sender, piece))
        });
        // The want of a thread must not cost the result.
        let Ok(encoder) = encoder else { return encode_in_pieces(certificate, write) };
        // After a failure this drops the receiver, which ends the encoder.
        let written = pieces.into_iter().try_for_each(|piece| write(&piece));
        let encoded = encoder.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        written.and(encoded)
    })?;
    out.flush().map(|()| size)
}

fn send(sender: &SyncSender<Vec<u8>>, piece: &[u8]) -> io::Result<()> {
    sender.send(piece.to_vec()).map_err(|_| ErrorKind::BrokenPipe.into())
}

fn encode_in_pieces(
    certificate: &Document,
    take: impl FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(PIECE_BYTES, Pieces(take));
    encode_document(certificate, &mut buffered)?;
    buffered.flush()
}

struct Pieces<F>(F);

impl<F: FnMut(&[u8]) -> io::Result<()>> Write for Pieces<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(PIECE_BYTES)];
        self.0(piece).map(|()| piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use sigcert_format::Certificate;

    #[test]
    fn many_pieces_arrive_in_order_and_a_full_sink_ends_the_encoder() {
        let certificate = Certificate { basis: (0..500_000).collect(), ..Certificate::default() };
        let certificate = Document::from(certificate);
        let mut expected = Vec::new();
        encode_document(&certificate, &mut expected).unwrap();
        assert!(expected.len() > 2 * PIECES_AHEAD * PIECE_BYTES);

        let mut written = Vec::new();
        assert_eq!(write_to(&certificate, &mut written).unwrap(), expected.len());
        assert!(written == expected);
        let failure = write_to(&certificate, &mut [0; 100][..]).unwrap_err();
        assert_eq!(failure.kind(), ErrorKind::WriteZero);
    }
}
