package io.lagwise.grid;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;

/** Counts of what reading skipped or changed, each with a sample. Notes merge by addition. */
public final class Notes implements Serializable {
    private static final long serialVersionUID = 1;

    private final TreeMap<String, Note> notes = new TreeMap<>();

    /**
     * Counts something.
     *
     * @param kind what happened, as a key of run.json: {@code rows_skipped}, {@code cells_missing}, {@code stamps_moved}
     * @param file where, or empty
     * @param detail the reason, or the token read as missing
     * @param sample a line or stamp that shows it
     */
    public void add(String kind, String file, String detail, long count, String sample) {
        if (count > 0) {
            Note note = notes.computeIfAbsent(
                    kind + '\0' + file + '\0' + detail, key -> new Note(kind, file, detail, sample));
            note.count += count;
        }
    }

    /** Adds the other's counts to these, and returns these. */
    public Notes merge(Notes other) {
        other.all().forEach(note -> add(note.kind, note.file, note.detail, note.count, note.sample));
        return this;
    }

    public List<Note> all() {
        return List.copyOf(notes.values());
    }

    /** One count. */
    public static final class Note implements Serializable {
        private static final long serialVersionUID = 1;

        private final String kind;
        private final String file;
        private final String detail;
        private final String sample;
        private long count;

        private Note(String kind, String file, String detail, String sample) {
            this.kind = kind;
            this.file = file;
            this.detail = detail;
            this.sample = sample;
        }

        public String kind() {
            return kind;
        }

        public String file() {
            return file;
        }

        public String detail() {
            return detail;
        }

        public String sample() {
            return sample;
        }

        public long count() {
            return count;
        }
    }
}
