using PathFleet.Changes.Drafting;
using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Platform.Api;

namespace PathFleet.Pages.Changes;

/// <summary>One fix as the draft page shows it, or as a link to that page names it.</summary>
internal sealed class FixForm
{
    public string? Kind { get; set; }

    public string? Entry { get; set; }

    public bool IsPattern { get; set; }

    /// <summary>start, end, before or after.</summary>
    public string? Place { get; set; }

    public string? Neighbour { get; set; }

    public string? With { get; set; }

    public int? MaxLength { get; set; } = WindowsLimits.Dialog;

    public long? Snapshot { get; set; }

    public string? Backup { get; set; }

    public string? Value { get; set; }

    public IFormFile? Upload { get; set; }

    public string? Encoding { get; set; }

    /// <summary>A source that each host has its own of: earlier or similar-hosts.</summary>
    public string? From { get; set; }

    public bool LostOnly { get; set; }

    /// <summary>For <c>set</c>, whose new value is <see cref="Value"/>.</summary>
    public string? Variable { get; set; }

    /// <summary>Null until a form has been sent, and then the box is ticked.</summary>
    public bool? IfExists { get; set; }

    /// <summary>For <c>secure-folder</c>: accounts, one to a line.</summary>
    public string? Also { get; set; }

    public FixForm As(string? kind)
    {
        var copy = (FixForm)MemberwiseClone();
        copy.Kind = kind;
        return copy;
    }

    /// <summary>The file's value goes into <see cref="Value"/>, so that a form that is refused still holds it.</summary>
    public async Task ReadUploadAsync(EditTarget target, CancellationToken cancellationToken)
    {
        if (Upload is null)
        {
            return;
        }

        if (Upload.Length is 0 or > RestoreText.MostFileBytes)
        {
            throw Refusal.BadInput($"{Upload.FileName} is {(Upload.Length == 0 ? "empty" : "over 1 MB. Export only the Environment key")}.");
        }

        using var bytes = new MemoryStream();
        await Upload.CopyToAsync(bytes, cancellationToken);
        var fix = new Fix(FixKinds.Restore) { File = Convert.ToBase64String(bytes.ToArray()), Encoding = Encoding };
        Value = RestoreSources.Reduced(fix, target).Value;
    }

    public Fix ToFix(EditScope scope)
    {
        var namesAFolder = Kind is FixKinds.Add or FixKinds.Replace or FixKinds.Set && scope != EditScope.MachinePathExt;
        return ToFix() with { IfExists = namesAFolder && IfExists == true ? true : null };
    }

    private Fix ToFix() => Kind switch
    {
        FixKinds.Add or FixKinds.Move => Place switch
        {
            "before" => new Fix(Kind) { Entry = Entry, Before = Neighbour ?? "" },
            "after" => new Fix(Kind) { Entry = Entry, After = Neighbour ?? "" },
            _ => new Fix(Kind) { Entry = Entry, Position = Place },
        },
        FixKinds.Remove => IsPattern ? new Fix(Kind) { Pattern = Entry } : new Fix(Kind) { Entry = Entry },
        FixKinds.Replace => new Fix(Kind) { Entry = Entry, With = With },
        FixKinds.Set => new Fix(Kind) { Value = Value },
        FixKinds.SecureFolder => new Fix(Kind) { Entry = Entry, Also = Also?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) },
        FixKinds.Shorten => new Fix(Kind) { MaxLength = MaxLength },
        FixKinds.Restore => new Fix(Kind)
        {
            Snapshot = Snapshot,
            Backup = Backup,
            Value = Value,
            Encoding = Value is null ? null : Encoding,

            // A link presets this source, and one that the user then fills in is the one that is meant.
            From = Snapshot is null && Backup is null && Value is null ? From : null,
            LostOnly = LostOnly ? true : null,
        },
        _ => new Fix(Kind ?? ""),
    };
}
