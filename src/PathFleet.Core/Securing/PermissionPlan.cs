using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using PathFleet.Core.Observations;
using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>A folder that a plan looks at, with those above it.</summary>
/// <param name="IsWhole">All that is below it counts, and not only the files directly in it.</param>
public sealed record TreeTop(string Path, bool IsWhole);

/// <summary>Every descriptor that a change replaces on one host, in the order of writing.</summary>
public sealed record PermissionPlan(IReadOnlyList<AclStep> Steps)
{
    /// <summary>What the dry run read. A plan that takes another back has none: only its steps must still fit.</summary>
    public IReadOnlyList<TreeTop> Tops { get; init; } = [];

    /// <summary>Of all that was read, changed or not.</summary>
    public string Fingerprint { get; init; } = "";

    public IReadOnlyList<string> Administrators { get; init; } = [];

    public IReadOnlyList<string> Also { get; init; } = [];

    public static string FingerprintOf(Places read)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in read.All.Where(file => file.Kind != FileKind.Missing).OrderBy(file => file.Path, StringComparer.OrdinalIgnoreCase))
        {
            hash.AppendData(
                MemoryMarshal.AsBytes($"{file.Path.ToUpperInvariant()}|{file.Kind}|{file.HasOtherNames}|{file.Acl}\n".AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    public static PermissionPlan Unpack(byte[] packed)
    {
        var lines = PackedText.Unpack(packed)
            .Split('\n')
            .Select(line => line.Split('\t'))
            .ToLookup(fields => fields[0], fields => fields[1..]);
        var acls = lines["acl"].Select(fields => FileAcl.Parse(fields[0])).ToList();
        FileAcl Acl(string number) => acls[int.Parse(number, CultureInfo.InvariantCulture)];
        return new PermissionPlan([.. lines["step"].Select(fields => new AclStep(fields[0], Acl(fields[1]), Acl(fields[2])))])
        {
            Tops = [.. lines["top"].Select(fields => new TreeTop(fields[0], bool.Parse(fields[1])))],
            Fingerprint = lines["fingerprint"].Single()[0],
            Administrators = [.. lines["administrator"].Select(fields => fields[0])],
            Also = [.. lines["also"].Select(fields => fields[0])],
        };
    }

    /// <summary>From the bottom up, so that a folder opens only when nothing below it is left to write.</summary>
    public PermissionPlan Reversed() => new([.. Steps.Reverse().Select(step => step.Reversed())]);

    /// <summary>What is open in the closed trees, of the kind that the plan would have closed had it been there.</summary>
    public IEnumerable<string> StillOpen(Places read)
    {
        var editor = new AclEditor(new HostAccounts(Administrators, []), Also);
        return read.All
            .Where(file => file is { Kind: FileKind.File or FileKind.Folder, HasOtherNames: false, Acl.IsExact: true })
            .Where(file => editor.IsOpen(file.Acl!))
            .Select(file => file.Path)
            .Where(path => Tops.Any(top => top.IsWhole && Paths.FolderSyntax.IsWithin(path, top.Path)));
    }

    public byte[] Pack()
    {
        var numbers = Steps.SelectMany(step => new[] { step.Before, step.After })
            .Distinct()
            .Index()
            .ToDictionary(acl => acl.Item, acl => acl.Index);
        IEnumerable<string> lines =
        [
            $"fingerprint\t{Fingerprint}",
            .. Administrators.Select(sid => $"administrator\t{sid}"),
            .. Also.Select(sid => $"also\t{sid}"),
            .. Tops.Select(top => $"top\t{top.Path}\t{top.IsWhole}"),
            .. numbers.OrderBy(acl => acl.Value).Select(acl => $"acl\t{acl.Key}"),
            .. Steps.Select(step => $"step\t{step.Path}\t{numbers[step.Before]}\t{numbers[step.After]}"),
        ];
        return PackedText.Pack(string.Join('\n', lines));
    }

    /// <summary>What a backup holds: each old descriptor as a line of SDDL, and under it, after a tab, each path that had it.</summary>
    public string BackupText()
    {
        var text = new StringBuilder();
        foreach (var same in Steps.GroupBy(step => step.Before, step => step.Path))
        {
            text.Append(same.Key.Sddl).Append("\r\n\t").AppendJoin("\r\n\t", same).Append("\r\n");
        }

        return text.ToString();
    }
}
