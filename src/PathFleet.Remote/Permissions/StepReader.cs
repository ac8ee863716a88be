using PathFleet.Core.Observations;
using PathFleet.Core.Securing;

namespace PathFleet.Remote.Permissions;

/// <summary>Reads the objects that a plan writes, and no others.</summary>
internal static class StepReader
{
    private const int AtOnce = 4096;

    public static async Task<List<FileFacts>> ReadAsync(
        IFilePermissions files, IReadOnlyList<AclStep> steps, CancellationToken cancellationToken)
    {
        var found = new List<FileFacts>();
        foreach (var batch in steps.Select(step => new FileQuery(step.Path, IsFolder: false) { OtherNames = true }).Chunk(AtOnce))
        {
            found.AddRange(await files.ReadAsync(batch, cancellationToken));
        }

        return found;
    }
}
