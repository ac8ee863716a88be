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
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "NewExternalId",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "NewExternalIdSeenAt",
                table: "Users");
        }
    }
}
