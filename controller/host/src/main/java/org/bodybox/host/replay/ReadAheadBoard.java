package org.bodybox.host.replay;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.bodybox.dsp.Channel;
import org.bodybox.firmware.board.Board;
import org.bodybox.firmware.board.Inputs;
import org.bodybox.firmware.board.Outputs;
import org.bodybox.firmware.board.Sensors;

/** Reads a file's next block of samples on another core while the analysis takes this one. The samples are the same. */
final class ReadAheadBoard implements Board, AutoCloseable {
    private static final int BLOCK_SAMPLES = 1 << 14;

    private final Board file;
    private final Sensors sensors;
    private final int[] slots;
    private final ExecutorService reader = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "bodybox-reader");
        thread.setDaemon(true); // it may be waiting on a pipe
        return thread;
    });

    private Block current;
    private CompletableFuture<Block> next;

    private static final class Block {
        final double[] values;
        final int[] flags = new int[BLOCK_SAMPLES];
        int size;
        int played;
        boolean last;

        Block(int channels) {
            values = new double[channels * BLOCK_SAMPLES];
        }
    }

    ReadAheadBoard(Board file) {
        this.file = file;
        sensors = file.sensors();
        slots = Channel.slots(sensors.source().channels());
        current = new Block(slots.length);
        next = fillSoon(new Block(slots.length));
    }

    private CompletableFuture<Block> fillSoon(Block block) {
        return CompletableFuture.supplyAsync(() -> fill(block, file, slots.clone()), reader);
    }

    /** It uses no field of the board: a cache line that both cores touch for each sample would slow them both. */
    private static Block fill(Block block, Board file, int[] slots) {
        Inputs inputs = new Inputs();
        int size = 0;
        for (; size < BLOCK_SAMPLES; size++) {
            file.read(inputs);
            if (inputs.status == Inputs.Status.END) {
                break;
            }
            for (int i = 0; i < slots.length; i++) {
                block.values[size * slots.length + i] = inputs.values[slots[i]];
            }
            block.flags[size] = inputs.flags;
        }
        block.size = size;
        block.played = 0;
        block.last = size < BLOCK_SAMPLES;
        return block;
    }

    @Override
    public Sensors sensors() {
        return sensors;
    }

    @Override
    public void read(Inputs inputs) {
        if (current.played == current.size && !current.last) {
            takeNext();
        }
        if (current.played == current.size) {
            inputs.status = Inputs.Status.END;
            return;
        }
        for (int i = 0; i < slots.length; i++) {
            inputs.values[slots[i]] = current.values[current.played * slots.length + i];
        }
        inputs.flags = current.flags[current.played++];
        inputs.status = Inputs.Status.SAMPLE;
    }

    private void takeNext() {
        Block spent = current;
        try {
            current = next.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException own ? own : e;
        }
        if (!current.last) {
            next = fillSoon(spent);
        }
    }

    @Override
    public void write(Outputs outputs) {}

    @Override
    public void openShutter() {}

    @Override
    public void close() {
        reader.shutdown();
    }
}
