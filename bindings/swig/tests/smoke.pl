# The same interface file serves Perl: each kind of rule, once.
use strict;
use warnings;
use Test::More;
use mainspring_raw;

package mainspring_raw;
Test::More->import;
our ($MSP_OK, $MSP_TIMED_OUT, $MSP_BAD_HANDLE, $MSP_TRY);

sub results {
    my ($status, @results) = @_;
    die msp_status_message($status) if $status != $MSP_OK;
    return wantarray ? @results : $results[0];
}

is(msp_status_name($MSP_TIMED_OUT), 'MSP_TIMED_OUT', 'constants and text');

my $options = mainspring_raw::msp_runtime_options->new;
$options->{workers} = 2;
my $runtime = results(msp_runtime_create($options));
is(results(msp_runtime_inspect($runtime))->{workers}, 2, 'options and reports');

my $cx = results(msp_thread_cx_create($runtime));
results(msp_cx_set_deadline($cx, ~0 - 1));
is(results(msp_cx_deadline($cx)), ~0 - 1, 'integers keep all 64 bits');

my $listener = results(msp_listen(scalar results(msp_address_parse('127.0.0.1:0')), undef));
my $connector = results(msp_connector_create(scalar results(msp_listener_address($listener)), undef));
my $client = results(msp_connect($cx, $connector));
my $server = results(msp_accept($cx, $listener));
is(results(msp_write_all($cx, $client, "a\0b", 0)), 3, 'progress comes back');
is(results(msp_read_exact($cx, $server, 3)), "a\0b", 'bytes cross a socket');

results(msp_cx_set_deadline($cx, $MSP_TRY));
is((msp_read($cx, $server, 16))[0], $MSP_TIMED_OUT, 'a deadline holds');
is(results(msp_sort_i32(pack 'l*', 3, -1, 2)), pack('l*', -1, 2, 3), 'arrays are packed');
like(eval { msp_semaphore_create(1.5) } // $@, qr/permits must be an integer/, 'a bad argument is refused');

results(msp_stream_release($_)) for $client, $server;
is(msp_stream_release($client), $MSP_BAD_HANDLE, 'a stale handle gets a status');
results(msp_connector_release($connector));
results(msp_listener_release($listener));
results(msp_cx_release($cx));
results(msp_runtime_release($runtime));
done_testing(9);
