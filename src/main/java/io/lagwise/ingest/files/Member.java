package io.lagwise.ingest.files;

import io.lagwise.fault.UsageException;
import io.lagwise.grid.Notes;
import io.lagwise.ingest.shape.NameRule;
import io.lagwise.ingest.shape.Packer;
import io.lagwise.ingest.text.Limits;
import io.lagwise.ingest.text.Shown;
import io.lagwise.series.Numbers;
import io.lagwise.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * A file in a zip archive. It is read by its offset and never unpacked by its name, which is only text.
 *
 * @param offset where its bytes start in the archive
 * @param size its length when unpacked, to which reading holds it
 */
public record Member(String name, long offset, boolean deflated, long size, long checksum) implements Serializable {
    /**
     * The members that may be data, by name; or empty if the archive is a workbook.
     *
     * @param patterns if there are any, a member's name or its last part must match one
     */
    public static Optional<List<Member>> of(DataFile archive, List<String> patterns, Storage storage, Notes notes)
            throws IOException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new StorageChannel(storage, archive.uri(), archive.size()))
                .setIgnoreLocalFileHeader(true)
                .get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            if (zip.getEntry("[Content_Types].xml") != null
                    || entries.stream()
                            .anyMatch(entry -> entry.getName().matches("(?i)xl/workbook[^/]*\\.xml|mimetype"))) {
                return Optional.empty();
            }
            entries.removeIf(ZipArchiveEntry::isDirectory);
            if (entries.size() > Limits.ARCHIVE_MEMBERS) {
                throw tooLarge(archive, "has more than " + Numbers.counted(Limits.ARCHIVE_MEMBERS, "member"));
            }
            entries.removeIf(entry -> !wanted(entry, archive, patterns, notes));
            if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > Limits.UNPACKED_ARCHIVE_BYTES) {
                throw tooLarge(archive, "unpacks to more than " + (Limits.UNPACKED_ARCHIVE_BYTES >> 30) + " GB");
            }
            if (entries.isEmpty() && !patterns.isEmpty()) {
                throw new UsageException(archive.name() + " has no member that matches " + Shown.some(patterns));
            }
            entries.sort(Comparator.comparing(ZipArchiveEntry::getName));
            List<Member> members = new ArrayList<>();
            for (ZipArchiveEntry entry : entries) {
                members.add(of(entry, zip, archive));
            }
            return Optional.of(members);
        }
    }

    private static UsageException tooLarge(DataFile archive, String what) {
        return new UsageException(
                archive.name() + " " + what + ", which is the limit for a zip archive. Unpack it, and name the folder");
    }

    private static boolean wanted(ZipArchiveEntry entry, DataFile archive, List<String> patterns, Notes notes) {
        List<String> parts = List.of(entry.getName().split("[/\\\\]", -1));
        String last = parts.get(parts.size() - 1);
        if (parts.stream()
                .anyMatch(part ->
                        !part.matches("\\.\\.?") && Listing.HIDDEN.matcher(part).matches())) {
            return false;
        }
        if (!patterns.isEmpty()) {
            return patterns.stream()
                    .map(pattern -> new NameRule("", pattern, ""))
                    .anyMatch(rule -> rule.matches(entry.getName()) || rule.matches(last));
        }
        boolean data = !entry.isUnixSymlink() && !Listing.NOT_DATA.matcher(last).matches();
        notes.add(
                Packer.FILES_SKIPPED,
                archive.name() + "/" + Shown.clipped(entry.getName()),
                "its name is not that of a data file",
                data ? 0 : 1,
                "");
        return data;
    }

    private static Member of(ZipArchiveEntry entry, ZipFile zip, DataFile archive) throws IOException {
        String name = Shown.clipped(entry.getName());
        boolean deflated = entry.getMethod() == ZipArchiveEntry.DEFLATED;
        if (entry.getGeneralPurposeBit().usesEncryption()
                || !(deflated || entry.getMethod() == ZipArchiveEntry.STORED)) {
            throw new UsageException(archive.name() + ": its member " + name + " is "
                    + (entry.getGeneralPurposeBit().usesEncryption()
                            ? "encrypted"
                            : "packed by another method than deflate")
                    + ". Unpack the archive, and name the folder");
        }
        // Opening a member finds its offset.
        Objects.requireNonNull(zip.getRawInputStream(entry)).close();
        return new Member(name, entry.getDataOffset(), deflated, entry.getSize(), entry.getCrc());
    }

    /** Its bytes. Reading fails where they outgrow the declared size, or end with another checksum. */
    InputStream open(Storage storage, URI archive) throws IOException {
        InputStream packed = storage.open(archive, offset);
        Inflater inflater = new Inflater(true);
        InputStream in = deflated ? new InflaterInputStream(packed, inflater, 1 << 16) : packed;
        return new BulkStream() {
            private final CRC32 sum = new CRC32();
            private long left = size;

            @Override
            public int read(byte[] target, int from, int length) throws IOException {
                int read = !deflated && left == 0
                        ? -1
                        : in.read(target, from, deflated ? length : (int) Math.min(length, left));
                sum.update(target, from, Math.max(0, read));
                left -= Math.max(0, read);
                if (left < 0 || (read < 0 && (left > 0 || sum.getValue() != checksum))) {
                    throw new IOException("it is damaged: it does not unpack to what the archive declares");
                }
                return read;
            }

            @Override
            public void close() throws IOException {
                inflater.end();
                packed.close();
            }
        };
    }
}
