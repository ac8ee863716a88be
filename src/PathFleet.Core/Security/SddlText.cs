using System.Globalization;
using System.Text.RegularExpressions;

namespace PathFleet.Core.Security;

/// <summary>The part of SDDL (MS-DTYP 2.5.1) that a <see cref="FileAcl"/> needs.</summary>
internal static partial class SddlText
{
    private const string NoList = "NO_ACCESS_CONTROL";

    // By the entry's type, and by its flag's bit.
    private static readonly string[] Types = ["A", "D", "", "", "", "OA", "OD", "", "", "XA", "XD", "ZA", "ZD"];
    private static readonly string[] Flags = ["OI", "CI", "NP", "IO", "ID"];

    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["BA"] = Principal.Administrators,
        ["SY"] = Principal.System,
        ["BU"] = Principal.Users,
        ["AU"] = Principal.AuthenticatedUsers,
        ["WD"] = Principal.Everyone,
        ["CO"] = Principal.CreatorOwner,
    };

    private static readonly Dictionary<string, string> AliasOfSid = Aliases.ToDictionary(alias => alias.Value, alias => alias.Key);

    public static string Format(FileAcl acl)
    {
        var entries = acl.Entries is null ? NoList : string.Concat(acl.Entries.Select(Format));
        return $"O:{Short(acl.Owner)}D:{(acl.IsProtected ? "P" : "")}{(acl.IsAutoInherited ? "AI" : "")}{entries}";
    }

    public static FileAcl Parse(string sddl)
    {
        var groups = Shape().Match(sddl) is { Success: true } match
            ? match.Groups
            : throw new FormatException($"'{sddl}' is not a descriptor.");
        var entries = Enumerable.Range(0, groups["type"].Captures.Count).Select(index =>
        {
            string Part(string name) => groups[name].Captures[index].Value;
            var flags = Part("flags").Chunk(2).Sum(flag => 1 << Array.IndexOf(Flags, new string(flag)));
            var mask = uint.Parse(Part("mask"), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            return new Ace((byte)Array.IndexOf(Types, Part("type")), (byte)flags, mask, Long(Part("sid")));
        });
        return new FileAcl(
            Long(groups["owner"].Value), groups["none"].Success ? null : [.. entries], groups["p"].Success, groups["ai"].Success);
    }

    private static string Format(Ace ace) =>
        $"({Types[ace.Type]};{string.Concat(Flags.Where((_, bit) => (ace.Flags & (1 << bit)) != 0))};0x{ace.Mask:x};;;{Short(ace.Sid)})";

    private static string Short(string sid) => AliasOfSid.GetValueOrDefault(sid, sid);

    private static string Long(string name) =>
        Aliases.GetValueOrDefault(name) ?? (Sid.IsValid(name) ? name : throw new FormatException($"'{name}' is not a SID."));

    [GeneratedRegex(
        @"\AO:(?<owner>S-[-0-9]+|[A-Z]{2})(G:(S-[-0-9]+|[A-Z]{2}))?D:(?<p>P)?(?<ai>AI)?((?<none>NO_ACCESS_CONTROL)"
        + @"|(\((?<type>[OXZ]?[AD]);(?<flags>(OI|CI|NP|IO|ID)*);0x(?<mask>[0-9a-fA-F]{1,8});;;(?<sid>S-[-0-9]+|[A-Z]{2})\))*)\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Shape();
}
