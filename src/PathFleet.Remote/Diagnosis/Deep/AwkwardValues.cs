using System.Globalization;
using PathFleet.Core.Paths;

namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>The values that a transport is likeliest to expand, mangle or cut.</summary>
internal static class AwkwardValues
{
    private const int LongLength = 20_000;

    private static readonly (string Name, string Text)[] Texts =
    [
        ("with variables", @"%SystemRoot%\system32;%Undefined%;100%; ""C:\a&b <c>"" ;"),
        ("not in ASCII", "C:\\Gr\u00F6\u00DFe;C:\\\u5DE5\u5177;C:\\\U0001F6E0;C:\\e\u0301\u00A0"),
        ("of 20,000 characters", Numbered(LongLength)),
    ];

    private static readonly (string Name, StoredValue Value)[] All =
    [
        .. Texts.Select(text => ($"REG_SZ {text.Name}", StoredValue.FromText(text.Text, RegistryType.Sz))),
        .. Texts.Select(text => ($"REG_EXPAND_SZ {text.Name}", StoredValue.FromText(text.Text, RegistryType.ExpandSz))),

        // Over CIM a backup is verified through a binary twin.
        ("REG_BINARY", new StoredValue(RegistryType.Binary, [.. Enumerable.Range(0, 2048).Select(number => (byte)number)])),
    ];

    public static int Count => All.Length;

    /// <returns>The values that came back changed, and how many no reader could see unexpanded.</returns>
    public static async Task<(List<string> Wrong, int Unseen)> RoundTripAsync(
        IHostSession session,
        IHostSession witness,
        Func<CancellationToken, Task<IHostSession>> connect,
        CancellationToken cancellationToken)
    {
        var wrong = new List<string>();
        var unseen = 0;
        IHostSession[] readers = witness == session ? [session] : [session, witness];
        foreach (var (name, value) in All)
        {
            var readings = await new ScratchWrite(session, connect).RoundTripAsync(value, readers, cancellationToken);
            if (!readings.All(reading => Matches(reading, value)))
            {
                wrong.Add(name);
            }

            unseen += readings.All(reading => reading?.Raw is null) ? 1 : 0;
        }

        return (wrong, unseen);
    }

    // CIM cannot read a REG_EXPAND_SZ as it is stored, outside the Environment keys.
    private static bool Matches(ValueReading? reading, StoredValue value) =>
        reading?.Raw == value || (reading is { Raw: null, Type: RegistryType.ExpandSz } && value.Type == RegistryType.ExpandSz);

    // No two stretches are alike, so a lost, repeated or swapped fragment shows.
    private static string Numbered(int length) =>
        string.Concat(Enumerable.Range(0, length / 5).Select(number => number.ToString("D4", CultureInfo.InvariantCulture) + ";"));
}
