using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;

namespace PathFleet.Remote.Diagnosis.Deep;

/// <summary>Closes a folder of its own as <c>secure-folder</c> would, puts it back, and removes it.</summary>
internal sealed class ScratchFolder(IFilePermissions files, HostObservation host, string title)
{
    // Guests is a broad group that nobody on a server is in, so the folder is open to nobody meanwhile.
    private static readonly FileAcl Open = FileAcl.Parse(
        "O:S-1-5-32-546D:AI(A;OICIID;0x1f01ff;;;SY)(A;OICIID;0x1f01ff;;;BA)(A;ID;0x1301bf;;;S-1-5-32-546)(A;OICIIOID;0xe0010000;;;S-1-5-32-546)");

    private readonly string _top = Places.Join(SystemDrive(host), $"PathFleet_test_{Guid.NewGuid():N}");

    private string Below => Places.Join(_top, "below");

    public async Task<DeepCheck> RunAsync(CancellationToken cancellationToken)
    {
        DeepCheck check;
        try
        {
            check = await TryAsync(cancellationToken);
        }
        catch (HostException error)
        {
            check = DeepCheck.Stopped(title, StepState.Failed, error);
        }
        catch (OperationCanceledException)
        {
            await RemoveAsync();
            throw;
        }

        return await RemoveAsync()
            ? check
            : check with { State = StepState.Failed, Remedy = $"Delete {_top} on the host, if it is there." };
    }

    private static string SystemDrive(HostObservation host) =>
        host.Variables.FirstOrDefault(variable => variable.Name == "SystemRoot")?.Value is [var letter, ':', ..]
            ? $@"{char.ToUpperInvariant(letter)}:\"
            : @"C:\";

    private async Task<DeepCheck> TryAsync(CancellationToken cancellationToken)
    {
        await files.CreateFolderAsync(_top, cancellationToken);
        await files.CreateFolderAsync(Below, cancellationToken);
        var fresh = await files.ReadAsync([new FileQuery(Below, IsFolder: true), new FileQuery(_top, IsFolder: true)], cancellationToken);
        if (fresh.Any(folder => folder.Acl is null))
        {
            return new DeepCheck(title, StepState.Failed, "The permissions of a scratch folder could not be read.");
        }

        if (await FailureAsync(fresh.Select(folder => new AclStep(folder.Path, folder.Acl!, Open)), "Opening", cancellationToken) is { } notOpened)
        {
            return notOpened;
        }

        var closing = await ClosingDryRun.PlanAsync(files, host, new FolderChoice([new ChosenFolder(_top, [])], []), cancellationToken);
        if (closing.Plan.Steps.Count != fresh.Count)
        {
            return new DeepCheck(title, StepState.Failed, "The dry run did not find the scratch folder as it was left.") { Detail = closing.Refusal };
        }

        return await FailureAsync(closing.Plan.Steps, "Closing", cancellationToken)
            ?? await FailureAsync(closing.Plan.Reversed().Steps, "Rolling back", cancellationToken)
            ?? new DeepCheck(title, StepState.Passed, "A scratch folder was closed, put back exactly with its owner, and removed.");
    }

    private async Task<DeepCheck?> FailureAsync(IEnumerable<AclStep> steps, string doing, CancellationToken cancellationToken)
    {
        foreach (var step in steps)
        {
            var found = (await files.ReplaceAsync([step], cancellationToken))[0].Found;
            if (step.StateIn(found) != AclState.After)
            {
                return new DeepCheck(title, StepState.Failed, $"{doing} a scratch folder {(found.Error is null ? "did not read back as written" : "was refused")}.")
                {
                    Detail = found.Error ?? PathText.Visible($"Sent {step.After}, and read {found.Acl}."),
                    Remedy =
                        "Giving a folder to another owner takes the right 'Restore files and directories'. Check that the account has it.",
                };
            }
        }

        return null;
    }

    // Not cancellable. Each call has its own deadline.
    private async Task<bool> RemoveAsync()
    {
        try
        {
            await files.DeleteFolderAsync(Below, CancellationToken.None);
            await files.DeleteFolderAsync(_top, CancellationToken.None);
            return true;
        }
        catch (HostException)
        {
            return false;
        }
    }
}
