using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Tests.Transports;

/// <summary>One Wine installation for all the tests that need them, which take turns with its registry.</summary>
public sealed class SharedWine : ContractMachine
{
    private Task<WineMachine>? _starting;

    public Task<WineMachine> MachineAsync() => _starting ??= WineMachine.StartAsync(Cancel);

    public override async Task SetAsync(KeyPath key, string name, StoredValue value) => await (await MachineAsync()).Registry.SetAsync(key, name, value, Cancel);

    public override async Task<StoredValue?> GetAsync(KeyPath key, string name) => await (await MachineAsync()).Registry.GetAsync(key, name, Cancel);

    public override async Task CreateFileAsync(string path) => (await MachineAsync()).CreateFile(path);

    protected override async Task<IHostSession> StartAsync() => new WineSession(await MachineAsync());

    protected override ValueTask StopAsync() => _starting is { IsCompletedSuccessfully: true } ? _starting.Result.DisposeAsync() : ValueTask.CompletedTask;
}

[Trait("Checks", "deploy")]
[CollectionDefinition(nameof(SharedWine))]
public sealed class SharedWineDefinition : ICollectionFixture<SharedWine>;
