package org.bodybox.firmware.link;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bodybox.dsp.SettingException;
import org.bodybox.firmware.supervisor.Refusal;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Services;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.Lane;
import org.bodybox.protocol.wire.Outcome;
import org.bodybox.protocol.wire.RequestDecoder;
import org.tinylog.Logger;

/** The service thread: gathers each request from its parts, and answers it. */
final class ServiceRequests {
    private static final long NO_REQUEST = -1;

    private final Session session;
    private final ServiceTable services;
    private final RecordingTransfer transfer;
    private final BulkSender sender;
    private final Message incoming = new Message(Message.MAX_BYTES);
    private final RequestDecoder in = new RequestDecoder();
    private final AtomicBoolean served = new AtomicBoolean();
    private ByteArrayOutputStream gathered = new ByteArrayOutputStream();
    private long gatheringId = NO_REQUEST;
    private long gatheredBytes;
    private int host = Session.NONE;

    ServiceRequests(Session session, ServiceTable services, RecordingTransfer transfer) {
        this.session = session;
        this.services = services;
        this.transfer = transfer;
        sender = new BulkSender(session);
    }

    /** Whether a handler has run since this was last asked. Any thread. */
    boolean takeServed() {
        return served.get() && served.getAndSet(false);
    }

    /** Returns whether there was anything to do. */
    boolean turn() {
        if (sender.busy()) {
            return sender.flush();
        }
        if (session.id() != host) {
            host = session.id();
            gatherAfresh(NO_REQUEST);
        }
        if (!session.poll(host, Lane.BULK, incoming)) {
            return false;
        }
        if (incoming.template() == RequestDecoder.TEMPLATE_ID) {
            take();
        }
        return true;
    }

    private void take() {
        String service;
        try {
            service = gather();
        } catch (IndexOutOfBoundsException malformed) {
            gatherAfresh(NO_REQUEST);
            return;
        }
        if (in.more() == 0) {
            long id = gatheringId;
            boolean tooLong = gatheredBytes > Services.MAX_REQUEST_BYTES;
            byte[] request = gathered.toByteArray();
            gatherAfresh(NO_REQUEST);
            if (tooLong) {
                sender.reply(host, id, Outcome.REFUSED, "the request is over 8 MB; send less");
            } else if (service.equals(Services.FETCH)) {
                transfer.begin(host, id, new String(request, StandardCharsets.UTF_8), sender);
            } else {
                serve(id, service, request);
            }
        }
    }

    private String gather() {
        if (incoming.read(in).id() != gatheringId) {
            gatherAfresh(in.id());
        }
        String service = in.service();
        byte[] part = new byte[in.dataLength()];
        gatheredBytes += in.getData(part, 0, part.length);
        if (gatheredBytes <= Services.MAX_REQUEST_BYTES) {
            gathered.writeBytes(part);
        }
        return service;
    }

    private void gatherAfresh(long id) {
        gatheringId = id;
        gatheredBytes = 0;
        gathered = new ByteArrayOutputStream();
    }

    private void serve(long id, String service, byte[] request) {
        ServiceTable.Handler handler = services.handler(service);
        if (handler == null) {
            sender.reply(host, id, Outcome.UNSUPPORTED, "the board has no service " + service + "; update it");
            return;
        }
        try {
            byte[] answer = handler.handle(request);
            served.set(true);
            sender.answer(host, id, answer);
        } catch (IOException | UncheckedIOException | Refusal | SettingException e) {
            sender.reply(host, id, Outcome.REFUSED, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            Logger.error(e, "the service {} failed", service);
            sender.reply(host, id, Outcome.REFUSED, "internal error (" + e + "); report it with a support bundle");
        }
    }
}
