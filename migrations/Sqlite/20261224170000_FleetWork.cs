using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace PathFleet.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class FleetWork : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "NewExternalId",
                table: "Users",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "NewExternalIdSeenAt",
                table: "Users",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "Programs",
                table: "Observations",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CutEntry",
                table: "HostStates",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "UncutSnapshotId",
                table: "HostStates",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "PlainModeSince",
                table: "Hosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "AuthorMakerIds",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "HostsWithMachineWarnings",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<bool>(
                name: "IsApprovalVoid",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsGateShut",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "LeftOut",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Variable",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "CheckAt",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "HostStartedAt",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MachineAddress",
                table: "ChangeHosts",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MachineWarning",
                table: "ChangeHosts",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "Place",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "VerifyAt",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MakerIds",
                table: "ApiTokens",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_ChangeId_CheckAt",
                table: "ChangeHosts",
                columns: new[] { "ChangeId", "CheckAt" },
                filter: "\"CheckAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_Machine",
                table: "ChangeHosts",
                column: "Machine",
                filter: "\"RollbackAsked\"");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_VerifyAt",
                table: "ChangeHosts",
                column: "VerifyAt",
                filter: "\"VerifyAt\" IS NOT NULL");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_ChangeId_CheckAt",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_Machine",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_VerifyAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "NewExternalId",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "NewExternalIdSeenAt",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "Programs",
                table: "Observations");

            migrationBuilder.DropColumn(
                name: "CutEntry",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "UncutSnapshotId",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "PlainModeSince",
                table: "Hosts");

            migrationBuilder.DropColumn(
                name: "AuthorMakerIds",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "HostsWithMachineWarnings",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsApprovalVoid",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsGateShut",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "LeftOut",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "Variable",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "CheckAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "HostStartedAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MachineAddress",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MachineWarning",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "Place",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "VerifyAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MakerIds",
                table: "ApiTokens");
        }
    }
}
