package org.bodybox.client;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.PieceDecoder;
import org.bodybox.protocol.wire.ReplyDecoder;

/** A command or request that waits for its reply. The link's thread fills it. */
final class Call {
    /** A part of a recording, still packed. */
    @SuppressWarnings("ArrayRecordComponent") // handed from one thread to the next, and never compared
    record Piece(long offset, int size, byte[] packed) {}

    final int id;
    final Lane lane;

    /** A transfer changes nothing on the board, so it can wait through a cut line of any length. */
    final boolean transfer;

    final CompletableFuture<byte[]> reply = new CompletableFuture<>();
    final Queue<Piece> pieces = new ConcurrentLinkedQueue<>();
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();

    Call(int id, Lane lane, boolean transfer) {
        this.id = id;
        this.lane = lane;
        this.transfer = transfer;
    }

    void accept(ReplyDecoder part) {
        byte[] data = new byte[part.dataLength()];
        part.getData(data, 0, data.length);
        received.writeBytes(data);
        switch (part.outcome()) {
            case MORE -> {}
            case DONE -> reply.complete(received.toByteArray());
            default -> reply.completeExceptionally(new RefusedException(new String(data, StandardCharsets.UTF_8)));
        }
    }

    void accept(PieceDecoder piece) {
        byte[] packed = new byte[piece.packedLength()];
        piece.getPacked(packed, 0, packed.length);
        pieces.add(new Piece(piece.position(), piece.size(), packed));
    }
}
