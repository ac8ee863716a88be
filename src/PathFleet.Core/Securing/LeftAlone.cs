using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Securing;

/// <summary>What a plan does not touch in a tree, with all that is below it.</summary>
internal sealed class LeftAlone
{
    private readonly List<(string Reason, string Path)> _items = [];

    public bool Takes(FileFacts file, AclEditor editor)
    {
        var reason = file switch
        {
            { Kind: FileKind.Link or FileKind.Mount } => "Links are not followed or changed",
            { Acl: null } or { Kind: FileKind.Unknown } => "What could not be read stays as it is",
            { Acl.IsExact: false } => "Permissions with a conditional or unknown entry stay as they are",
            { HasOtherNames: true } => "A file with a second hard link stays as it is, since its permissions are also another file's",
            _ => null,
        };
        if (reason is null)
        {
            if (file is { Kind: FileKind.Folder, Children: null })
            {
                _items.Add(("What is in a folder that was not listed stays as it is", file.Path));
            }

            return false;
        }

        if (!file.HasOtherNames || file.Acl is null || editor.IsOpen(file.Acl))
        {
            _items.Add((reason, file.Path));
        }

        return true;
    }

    public IEnumerable<string> Notes() => _items.Distinct().GroupBy(item => item.Reason, item => item.Path)
        .Select(same => $"{same.Key}: {Wording.List([.. same.Order(StringComparer.Ordinal)])}.");
}
