package apse.device.pipewire;

import apse.device.graph.MidiQueue;
import apse.device.stream.NativeMemory;
import com.sun.jna.Pointer;
import javax.sound.midi.ShortMessage;

/** Reads the MIDI in a PipeWire buffer: a sequence of timed controls, each with MIDI 1.0 bytes or a universal packet. */
final class MidiSequence {
    private static final int SEQUENCE = 16;
    private static final int CONTROL_MIDI = 2;
    private static final int CONTROL_UMP = 4;
    /** A size and a type, and then a unit and padding; or an offset and a kind, and then a size and a type. */
    private static final int HEADER_BYTES = 16;

    private static final int UMP_SYSTEM = 1;
    private static final int UMP_MIDI_1 = 2;
    private static final int UMP_MIDI_2 = 4;

    /** MIDI 2.0 has one packet for what takes four controllers in MIDI 1.0. */
    private static final int REGISTERED_PARAMETER = 0x20;

    private static final int OTHER_PARAMETER = 0x30;
    private static final int RPN_COARSE = 101;
    private static final int NRPN_COARSE = 99;
    private static final int DATA_ENTRY = 6;
    private static final int BANK_SELECT = 0;
    private static final int FINE = 32;

    private MidiSequence() {}

    static void read(long address, MidiQueue queue) {
        Pointer memory = NativeMemory.ALL;
        if (memory.getInt(address + 4) != SEQUENCE) {
            return;
        }
        long end = address + 8 + memory.getInt(address);
        for (long control = address + HEADER_BYTES; control + HEADER_BYTES <= end; ) {
            int frame = memory.getInt(control);
            int kind = memory.getInt(control + 4);
            long size = Integer.toUnsignedLong(memory.getInt(control + 8));
            long body = control + HEADER_BYTES;
            if (body + size > end) {
                return;
            }
            if (kind == CONTROL_MIDI) {
                queue.addBytes(frame, body, size);
            } else if (kind == CONTROL_UMP && size >= 4) {
                addPacket(frame, memory.getInt(body), size >= 8 ? memory.getInt(body + 4) : 0, queue);
            }
            control = body + ((size + 7) & ~7L);
        }
    }

    private static void addPacket(int frame, int word, int value, MidiQueue queue) {
        int type = word >>> 28;
        int status = word >> 16 & 0xff;
        if (type == UMP_SYSTEM || type == UMP_MIDI_1) {
            queue.add(frame, status, word >> 8, word);
        } else if (type == UMP_MIDI_2) {
            addAsMidi1(frame, status, word, value, queue);
        }
    }

    /** The default translation of the MIDI 2.0 specification. What MIDI 1.0 has no message for is dropped. */
    private static void addAsMidi1(int frame, int status, int word, int value, MidiQueue queue) {
        int coarse = value >>> 25;
        int fine = value >>> 18;
        int control = ShortMessage.CONTROL_CHANGE | (status & 0x0f);
        switch (status & 0xf0) {
            // In MIDI 2.0 no velocity ends a note.
            case ShortMessage.NOTE_ON -> queue.add(frame, status, word >> 8, Math.max(1, coarse));
            case ShortMessage.NOTE_OFF, ShortMessage.POLY_PRESSURE, ShortMessage.CONTROL_CHANGE ->
                queue.add(frame, status, word >> 8, coarse);
            case ShortMessage.CHANNEL_PRESSURE -> queue.add(frame, status, coarse, 0);
            case ShortMessage.PITCH_BEND -> queue.add(frame, status, fine, coarse);
            case ShortMessage.PROGRAM_CHANGE -> {
                boolean hasBank = (word & 1) != 0;
                if (hasBank) {
                    queue.add(frame, control, BANK_SELECT, value >> 8);
                    queue.add(frame, control, BANK_SELECT + FINE, value);
                }
                queue.add(frame, status, value >>> 24, 0);
            }
            case REGISTERED_PARAMETER, OTHER_PARAMETER -> {
                int selector = (status & 0xf0) == REGISTERED_PARAMETER ? RPN_COARSE : NRPN_COARSE;
                queue.add(frame, control, selector, word >> 8);
                queue.add(frame, control, selector - 1, word);
                queue.add(frame, control, DATA_ENTRY, coarse);
                queue.add(frame, control, DATA_ENTRY + FINE, fine);
            }
            default -> {}
        }
    }
}
