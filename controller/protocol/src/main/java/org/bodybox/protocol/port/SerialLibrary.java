package org.bodybox.protocol.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortThreadFactory;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import org.bodybox.files.ScratchFolder;

/**
 * Loads jSerialComm's native library. While it loads, jSerialComm empties a folder of a fixed name in the temporary and
 * the home folder, follows links there, and may unpack a library that everyone can write. So for that moment both are
 * pointed at a private folder.
 */
final class SerialLibrary {
    static final List<Runnable> BEFORE_CLOSING = new CopyOnWriteArrayList<>();

    private static final List<String> FOLDER_PROPERTIES = List.of("java.io.tmpdir", "user.home");

    private static boolean tried;
    private static volatile boolean loaded;

    private SerialLibrary() {}

    /** Call it before any other use of jSerialComm. */
    static synchronized void load() throws ConnectionException {
        if (!tried) {
            tried = true;
            try (ScratchFolder scratch = new ScratchFolder()) {
                loaded = loadIn(privateFolder(scratch));
            } catch (IOException expected) {
                // Windows cannot delete a library that is in use. The folder is private, so it may stay.
            }
        }
        if (!loaded) {
            throw new ConnectionException(
                    ConnectionException.Kind.NOT_A_SERIAL_PORT,
                    "the serial library cannot be loaded on this " + System.getProperty("os.arch")
                            + " machine; use the laptop archive or the Debian package, or name a folder that may hold"
                            + " programs with BODYBOX_JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
        }
    }

    private static Path privateFolder(ScratchFolder scratch) {
        try {
            return scratch.path();
        } catch (IOException noTemporaryFolder) {
            // Nothing can be made below a file, which leaves only a library that was shipped unpacked.
            return Path.of(System.getProperty("java.home"), "lib", "modules");
        }
    }

    private static boolean loadIn(Path folder) {
        List<String> before =
                FOLDER_PROPERTIES.stream().map(System::getProperty).toList();
        FOLDER_PROPERTIES.forEach(name -> System.setProperty(name, folder.toString()));
        ThreadFactory threads = SerialPortThreadFactory.get();
        // Its shutdown hook would print a stack trace if the library is missing.
        SerialPortThreadFactory.set(hook -> threads.newThread(() -> {
            if (loaded) {
                hook.run();
            }
        }));
        try {
            // The class can load without its library, so only a native call proves it. This one touches no port.
            Method version = SerialPort.class.getDeclaredMethod("getNativeLibraryVersion");
            version.setAccessible(true);
            SerialPort.addShutdownHook(new Thread(() -> BEFORE_CLOSING.forEach(Runnable::run), "bodybox-ports"));
            return version.invoke(null) != null;
        } catch (ReflectiveOperationException | LinkageError e) {
            return false;
        } finally {
            SerialPortThreadFactory.set(threads);
            for (int i = 0; i < before.size(); i++) {
                System.setProperty(FOLDER_PROPERTIES.get(i), before.get(i));
            }
        }
    }
}
