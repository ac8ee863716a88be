using PathFleet.Core.Security;
using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Permissions;

/// <summary>The NDR of two replies about accounts. What a pointer refers to follows the whole array that holds the pointer.</summary>
internal static class AccountReplies
{
    private const int MostItems = 20_480;
    private const int InvalidSid = 7;
    private const int UnknownSid = 8;

    /// <summary>SamrGetMembersInAlias (MS-SAMR 3.1.5.8.6), in order; null when it failed.</summary>
    public static List<string>? Members(ReadOnlySpan<byte> reply)
    {
        var reader = new WireReader(reply);
        reader.Skip(4);
        var count = reader.U32() == 0 ? 0 : Count(ref reader);
        var present = 0;
        for (var i = 0; i < count; i++)
        {
            present += reader.U32() == 0 ? 0 : 1;
        }

        var members = new List<string>();
        for (var i = 0; i < present; i++)
        {
            members.Add(ReadSid(ref reader));
        }

        return reader.U32() == 0 ? [.. members.Order(StringComparer.Ordinal)] : null;
    }

    /// <summary>LsarLookupSids (MS-LSAT 3.1.4.11): a name or null for each SID. Its status only says whether all were named.</summary>
    public static List<string?> Names(ReadOnlySpan<byte> reply)
    {
        var reader = new WireReader(reply);
        var domains = reader.U32() == 0 ? [] : Domains(ref reader);
        reader.Skip(4);
        var heads = new (int Use, bool HasName, int Domain)[reader.U32() == 0 ? 0 : Count(ref reader)];
        for (var i = 0; i < heads.Length; i++)
        {
            var use = reader.U16();
            reader.Skip(6);
            heads[i] = (use, reader.U32() != 0, (int)reader.U32());
        }

        var names = new List<string?>();
        foreach (var (use, hasName, index) in heads)
        {
            var name = hasName ? ReadText(ref reader) : "";
            var prefix = domains.ElementAtOrDefault(index) is { Length: > 0 } domain ? $@"{domain}\" : "";
            names.Add(use is InvalidSid or UnknownSid || name.Length == 0 ? null : prefix + name);
        }

        return names;
    }

    private static List<string> Domains(ref WireReader reader)
    {
        reader.Skip(4);
        var hasAny = reader.U32() != 0;
        reader.Skip(4);
        var heads = new (bool HasName, bool HasSid)[hasAny ? Count(ref reader) : 0];
        for (var i = 0; i < heads.Length; i++)
        {
            reader.Skip(4);
            heads[i] = (reader.U32() != 0, reader.U32() != 0);
        }

        var domains = new List<string>();
        foreach (var (hasName, hasSid) in heads)
        {
            domains.Add(hasName ? ReadText(ref reader) : "");
            if (hasSid)
            {
                ReadSid(ref reader);
            }
        }

        return domains;
    }

    private static int Count(ref WireReader reader)
    {
        var count = reader.U32();
        WireReader.Expect(count <= MostItems, "it lists too many accounts");
        return (int)count;
    }

    private static string ReadText(ref WireReader reader)
    {
        reader.Skip(8);
        var text = WireReader.Utf16(reader.Bytes(2L * reader.U32()));
        reader.Align(4);
        return text;
    }

    private static string ReadSid(ref WireReader reader) =>
        Sid.Read(reader.Bytes(8 + (4L * reader.U32()))) ?? throw WireReader.Malformed("a SID is damaged");
}
