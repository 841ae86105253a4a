package org.bodybox.protocol;

import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.bodybox.protocol.wire.MessageHeaderDecoder;
import org.bodybox.protocol.wire.MessageHeaderEncoder;

/**
 * A reused buffer that holds one SBE message with its header. A decoder that reads past the end of a malformed message
 * throws {@link IndexOutOfBoundsException}. For one thread at a time.
 */
public final class Message {
    /** The longest message in a lane. */
    public static final int MAX_BYTES = 0xFFFF;

    /** The {@link #template} of bytes that are no message of this schema. */
    public static final int FOREIGN = -1;

    private static final int HEADER_BYTES = MessageHeaderEncoder.ENCODED_LENGTH;

    private final byte[] bytes;
    private final UnsafeBuffer buffer;
    private final MessageHeaderEncoder headerOut = new MessageHeaderEncoder();
    private final MessageHeaderDecoder headerIn = new MessageHeaderDecoder();
    private int length;

    public Message(int capacity) {
        this(new byte[capacity]);
    }

    /** A view of bytes that another fills. */
    public Message(byte[] bytes) {
        this.bytes = bytes;
        buffer = new UnsafeBuffer(bytes);
    }

    /** Writes the header, and points the encoder behind it. */
    public <E extends MessageEncoderFlyweight> E begin(E encoder) {
        buffer.wrap(bytes);
        headerOut
                .wrap(buffer, 0)
                .blockLength(encoder.sbeBlockLength())
                .templateId(encoder.sbeTemplateId())
                .schemaId(encoder.sbeSchemaId())
                .version(encoder.sbeSchemaVersion());
        encoder.wrap(buffer, HEADER_BYTES);
        return encoder;
    }

    /** Ends the message where the encoder stands. */
    public Message end(MessageEncoderFlyweight encoder) {
        return filled(HEADER_BYTES + encoder.encodedLength());
    }

    /** Ends a message before its fields of later versions, and marks it as one of version 0, which lacks them. */
    public Message endAsVersion0(MessageEncoderFlyweight encoder) {
        headerOut.version(0);
        return end(encoder);
    }

    /** Says how many of {@link #bytes} now hold a message. */
    public Message filled(int length) {
        this.length = length;
        buffer.wrap(bytes, 0, length);
        return this;
    }

    public int template() {
        boolean ours = length >= HEADER_BYTES && headerIn.wrap(buffer, 0).schemaId() == MessageHeaderDecoder.SCHEMA_ID;
        return ours ? headerIn.templateId() : FOREIGN;
    }

    /** Points the decoder at the message. The sender's block length is used, which skips a newer peer's fields. */
    public <D extends MessageDecoderFlyweight> D read(D decoder) {
        headerIn.wrap(buffer, 0);
        decoder.wrap(buffer, HEADER_BYTES, headerIn.blockLength(), headerIn.version());
        return decoder;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }
}
