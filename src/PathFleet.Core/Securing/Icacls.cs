using System.Text.RegularExpressions;
using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>A plan as icacls commands, quoted for PowerShell. Inherited entries need none: icacls hands a folder's edit down itself.</summary>
public static partial class Icacls
{
    private static readonly (byte Bit, string Text)[] Flags =
        [(Ace.ToFiles, "(OI)"), (Ace.ToFolders, "(CI)"), (Ace.OneLevel, "(NP)"), (Ace.InheritOnly, "(IO)")];

    private static readonly (uint Bit, string Text)[] Bits =
    [
        (0x1, "RD"), (0x2, "WD"), (0x4, "AD"), (0x8, "REA"), (0x10, "WEA"), (0x20, "X"), (0x40, "DC"), (0x80, "RA"), (0x100, "WA"),
        (Rights.Delete, "DE"), (Rights.ReadControl, "RC"), (Rights.WriteDac, "WDAC"), (Rights.WriteOwner, "WO"), (Rights.Synchronize, "S"),
    ];

    public static IEnumerable<string> CommandsFor(PermissionPlan plan) =>
        plan.Steps.SelectMany(step => Edits(step).Select(edit => $"icacls {Quote(step.Path)} {edit} /L"));

    private static IEnumerable<string> Edits(AclStep step)
    {
        var (before, after) = (step.Before, step.After);
        if (step.ChangesOwner)
        {
            yield return $"/setowner '*{after.Owner}'";
        }

        // Inheriting afresh drops what the earlier owner had as the creator.
        if (before.IsProtected != after.IsProtected
            || (step.ChangesOwner && before.Entries?.Any(ace => ace.IsInherited && ace.Sid == before.Owner) == true))
        {
            yield return after.IsProtected ? "/inheritance:d" : "/inheritance:e";
        }

        var had = Explicit(before, withInherited: after.IsProtected);
        var has = Explicit(after, withInherited: false);

        // Newcomers first, so that whoever runs these is not locked out halfway.
        foreach (var sid in has.Concat(had).Select(same => same.Key).Distinct().OrderBy(had.Contains).Where(sid => !had[sid].SequenceEqual(has[sid])))
        {
            if (had.Contains(sid))
            {
                yield return $"/remove:g '*{sid}'";
            }

            foreach (var grant in has[sid])
            {
                yield return $"/grant '*{sid}:{grant}'";
            }
        }
    }

    private static ILookup<string, string> Explicit(
        FileAcl acl, bool withInherited) => (acl.Entries ?? [new Ace(0, 0, Rights.FullControl, Principal.Everyone)])
        .Where(ace => ace.MayAllow && (withInherited || !ace.IsInherited))
        .Select(ace => (ace.Sid, Grant: string.Concat(Flags.Where(flag => (ace.Flags & flag.Bit) != 0).Select(flag => flag.Text)) + $"({Mask(ace.SpecificMask)})"))
        .Distinct()
        .ToLookup(item => item.Sid, item => item.Grant);

    private static string Mask(uint mask) => mask switch
    {
        Rights.FullControl => "F",
        0x13_01BF => "M",
        Rights.ReadAndExecute => "RX",
        _ => string.Join(',', Bits.Where(right => (mask & right.Bit) != 0).Select(right => right.Text)),
    };

    // Anybody may have named the file. PowerShell also ends a literal at a typographic quote.
    private static string Quote(string path) => $"'{SingleQuote().Replace(path, "$0$0")}'";

    [GeneratedRegex("['\u2018-\u201B]")]
    private static partial Regex SingleQuote();
}
