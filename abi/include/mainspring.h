/* Mainspring, an asynchronous runtime. mainspring/base.h has the rules that every function follows. */
#ifndef MAINSPRING_H
#define MAINSPRING_H

#include "mainspring/address.h"
#include "mainspring/base.h"
#include "mainspring/channel.h"
#include "mainspring/context.h"
#include "mainspring/datagram.h"
#include "mainspring/file.h"
#include "mainspring/local.h"
#include "mainspring/map.h"
#include "mainspring/mutex.h"
#include "mainspring/pipe.h"
#include "mainspring/port.h"
#include "mainspring/process.h"
#include "mainspring/promise.h"
#include "mainspring/protected.h"
#include "mainspring/queue.h"
#include "mainspring/runtime.h"
#include "mainspring/scope.h"
#include "mainspring/semaphore.h"
#include "mainspring/signal.h"
#include "mainspring/socket.h"
#include "mainspring/sort.h"
#include "mainspring/stream.h"
#include "mainspring/task.h"
#include "mainspring/ticker.h"
#include "mainspring/ticket_lock.h"
#include "mainspring/time.h"
#include "mainspring/transaction.h"
#include "mainspring/watch.h"

#endif
