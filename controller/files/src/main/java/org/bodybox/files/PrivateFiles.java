package org.bodybox.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * Creates files and folders for their owner alone, whatever the umask. Inside a folder that was shared with {@code chmod
 * g+s}, its group gets the access that it has to that folder. On Windows they inherit the folder's access list.
 */
public final class PrivateFiles {
    private static final int SET_GROUP_ID = 02000;
    private static final int GROUP_READ_WRITE = 0060;
    private static final int GROUP_ALL = 0070;
    private static final int OWNER_READ_WRITE = 0600;
    private static final int OWNER_ALL = 0700;

    private PrivateFiles() {}

    /** As {@link Files#createFile}. */
    public static Path createFile(Path file) throws IOException {
        Files.createFile(file, permissions(file, "rw-------"));
        share(file, OWNER_READ_WRITE, GROUP_READ_WRITE);
        return file;
    }

    /** As {@link Files#createDirectory}. The new name survives a power cut. */
    public static Path createDirectory(Path folder) throws IOException {
        Files.createDirectory(folder, permissions(folder, "rwx------"));
        share(folder, SET_GROUP_ID | OWNER_ALL, GROUP_ALL);
        syncFolder(parent(folder));
        return folder;
    }

    /** As {@link Files#createDirectories}. Folders that exist stay as they are. */
    public static Path createDirectories(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = folder.toAbsolutePath().getParent();
            if (parent != null) {
                createDirectories(parent);
            }
            try {
                createDirectory(folder);
            } catch (FileAlreadyExistsException e) {
                if (!Files.isDirectory(folder)) {
                    throw e;
                }
            }
        }
        return folder;
    }

    /** Makes the names in a folder survive a power cut. */
    public static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException expected) {
            // Windows and some network drives cannot sync a folder. The file is in place, so the save has not failed.
        }
    }

    private static FileAttribute<?>[] permissions(Path path, String owners) {
        return isUnix(path)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(owners))}
                : new FileAttribute<?>[0];
    }

    private static void share(Path created, int ownerMode, int groupMask) throws IOException {
        int folderMode = isUnix(created) ? (int) Files.getAttribute(parent(created), "unix:mode") : 0;
        if ((folderMode & SET_GROUP_ID) != 0) {
            try {
                Files.setAttribute(created, "unix:mode", ownerMode | (folderMode & groupMask));
            } catch (FileSystemException expected) {
                // Some drives have fixed modes. The file then stays private, which loses nothing.
            }
        }
    }

    private static Path parent(Path path) {
        return path.toAbsolutePath().resolveSibling(".");
    }

    private static boolean isUnix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }
}
