// `version` gives a date that is later than 2021.01, and `version_num` packs that date.
// rules: builtin.functions

date = version();
echo(len(date), date[0] * 100 + date[1] > 202101);
echo(version_num() == date[0] * 10000 + date[1] * 100 + date[2]);
