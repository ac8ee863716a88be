using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote;

namespace PathFleet.Tests.Transports;

public sealed class RemoteRegistryContractTests(RemoteRegistryContractTests.Samba machine) : HostContract(machine), IClassFixture<RemoteRegistryContractTests.Samba>
{
    public sealed class Samba : ContractMachine
    {
        private SambaHost? _host;

        public override Task SetAsync(KeyPath key, string name, StoredValue value) => _host!.SetValueAsync(key, name, value, Cancel);

        public override Task<StoredValue?> GetAsync(KeyPath key, string name) => _host!.ReadValueAsync(key, name, Cancel);

        public override Task CreateFileAsync(string path) => _host!.Drives.CreateFilesAsync([path], Cancel);

        protected override async Task<IHostSession> StartAsync() => await ConnectAsync((_host ??= await SambaHost.StartAsync(Cancel)).Target());

        protected override ValueTask StopAsync() => _host?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
