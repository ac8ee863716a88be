namespace PathFleet.Lab;

/// <summary>The scripts in tests/node, which run other people's programs from npm.</summary>
public static class NodeScript
{
    public static LabProcess Start(string script) => new(RequireNode(), PathOf(script));

    public static Task<string> RunAsync(string script, string input, CancellationToken cancellationToken) =>
        LabProcess.RunAsync(RequireNode(), [PathOf(script)], cancellationToken, input);

    private static string PathOf(string name) => Checkout.PathOf(Path.Combine("tests", "node", name));

    private static string RequireNode()
    {
        LabRequirement.Require(Directory.Exists(PathOf("node_modules")), "the packages that tests/node/install fetches");
        return LabRequirement.RequireProgram("node");
    }
}
