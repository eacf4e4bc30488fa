package apse.device.com;

/** A COM method has failed. */
public final class ComException extends Exception {
    private static final long serialVersionUID = 1;

    private final int code;

    public ComException(int code) {
        super(String.format("error 0x%08X", code));
        this.code = code;
    }

    /** The HRESULT. */
    public int code() {
        return code;
    }

    public static void check(int result) throws ComException {
        if (result < 0) {
            throw new ComException(result);
        }
    }
}
