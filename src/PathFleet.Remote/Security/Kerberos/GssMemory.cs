using System.Runtime.InteropServices;
using System.Text;

namespace PathFleet.Remote.Security.Kerberos;

/// <summary>Pins the arguments of a GSSAPI call, and wipes them afterwards, as one may be a password.</summary>
internal sealed class GssMemory : IDisposable
{
    private readonly List<GCHandle> _pins = [];

    public GssBuffer Bytes(ReadOnlySpan<byte> bytes)
    {
        // The NUL beyond the length lets the same pointer serve as a C string.
        byte[] copy = [.. bytes, 0];
        _pins.Add(GCHandle.Alloc(copy, GCHandleType.Pinned));
        return new GssBuffer(bytes.Length, _pins[^1].AddrOfPinnedObject());
    }

    public GssBuffer Text(string text) => Bytes(Encoding.UTF8.GetBytes(text));

    /// <summary>An array or structure made of pointer-sized words.</summary>
    public nint Words(params ReadOnlySpan<nint> words) => Bytes(MemoryMarshal.AsBytes(words)).Pointer;

    public void Dispose()
    {
        foreach (var pin in _pins)
        {
            Array.Clear((byte[])pin.Target!);
            pin.Free();
        }
    }
}
