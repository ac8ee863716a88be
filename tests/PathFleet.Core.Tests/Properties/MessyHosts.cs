using CsCheck;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Remote.Demo;

namespace PathFleet.Core.Tests.Properties;

/// <summary>Values made of a few folders in many spellings and states of damage, so that entries often collide.</summary>
internal static class MessyHosts
{
    private static readonly SimulatedHost Server = new SimulatedHost("messy")
        .AddFolder(@"C:\a", "run.exe", "find.exe", "lib.dll")
        .AddFolder(@"C:\a\b", "run.cmd", "other.bat", "app.ps1", "ssh.exe", "pack.bpl")
        .AddFolder(@"C:\Long Folder Name", "run.com", "lib.dll", "other.exe")
        .AddFolder(@"C:\Program Files\App", "app.exe", "run.exe")
        .AddFolder(@"C:\x;y", "semi.exe")
        .SetShortName(@"C:\Long Folder Name", "LONGFO~3")
        .SetVariable("HOME_A", @"C:\a")
        .SetVariable("LIST", @"C:\a\b;C:\gone;C:\Long Folder Name")
        .SetVariable("LATE", @"%HOME_A%\b", RegistryType.ExpandSz)
        .SetVariable("LOOP", "%LOOP%", RegistryType.ExpandSz)
        .SetVariable("EMPTY", "");

    private static readonly Gen<string> Folder = Gen.OneOf(
    [
        .. WindowsEntries.Stock, @"C:\Windows\System32", "%windir%", @"C:\a", @"C:\a\b", @"C:\a\b\..", @"\\?\C:\a", @"C:\Long Folder Name", @"C:\LONGFO~3", @"C:\Program Files\App",
        @"%ProgramFiles%\App", @"C:\gone", @"C:\a\run.exe", @"C:\", @"E:\x", @"\\nas\x", "%HOME_A%", @"%HOME_A%\gone", "%LIST%", "%LATE%", "%UNSET%", @"%SystemDrive%\a",
    ]);

    private static readonly Gen<string> Entry = Gen.Frequency(
        (8, Folder),
        (2, Folder.Select(folder => folder.ToUpperInvariant() + '\\')),
        (1, Folder.Select(folder => folder.Replace('\\', '/'))),
        (3, Gen.Select(Gen.OneOf("", " ", "\"", "\u202A"), Folder, Gen.OneOf("", " ", "\""), (start, folder, end) => start + folder + end)),
        (1, Gen.Select(Folder, Folder, (one, other) => one + other)),
        (2, Gen.OneOf("", " ", ".", "C:", "%PATH%", "%LOOP%", "%EMPTY%", "\"C:\\x;y\"", "%", "\"")));

    public static Gen<StoredValue> Values { get; } = Gen.Select(
        Entry.Array[1, 12], Gen.OneOf(RegistryType.ExpandSz, RegistryType.ExpandSz, RegistryType.Sz), (entries, type) => StoredValue.FromText(string.Join(';', entries), type));

    public static SimulatedHost With(StoredValue? value)
    {
        var host = Server.Copy("messy");
        host.Path = value;
        return host;
    }

    public static Gen<Fix> Fixes(string kind) => kind switch
    {
        FixKinds.Add or FixKinds.Move => Gen.Select(Folder, Folder, Gen.Int[0, 3], (entry, anchor, place) => new Fix(kind)
        {
            Entry = entry,
            Position = place switch { 0 => Fix.Start, 1 => Fix.End, _ => null },
            Before = place == 2 ? anchor : null,
            After = place == 3 ? anchor : null,
        }),
        FixKinds.Remove => Folder.Select(entry => new Fix(kind) { Entry = entry }),
        FixKinds.Replace => Gen.Select(Folder, Folder, (entry, with) => new Fix(kind) { Entry = entry, With = with }),
        FixKinds.Shorten => Gen.Int[1, 200].Select(length => new Fix(kind) { MaxLength = length }),
        FixKinds.Restore => Gen.Select(Values, Gen.Bool, (source, lostOnly) => new Fix(kind) { Source = source, LostOnly = lostOnly }),
        _ => Gen.Const(new Fix(kind)),
    };
}
